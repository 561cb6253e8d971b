using System.Runtime.CompilerServices;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>Follows the use of each pipeline while a season is played, and says when it will run out.</summary>
internal sealed class ComponentFlows(Season season)
{
    private readonly Pipeline[] pipelines = season.Bills.Pipelines;

    // These go by a limited component's index.
    private readonly Flow[] flows = new Flow[season.Bills.Limited.Length];
    private readonly double[]?[] useByEndOfPeriod = new double[season.Bills.Limited.Length][];

    /// <summary>Whether the use of any component matters. If none does, a change of pace need not be told.</summary>
    public bool AreFollowed { get; private set; }

    /// <summary>
    /// The most that can have been used of each pipeline by the end of each period. It is infinite once more can be bought.
    /// </summary>
    public double[][] Supply { get; set; } = [];

    public bool IsOutOfStock(int component) => flows[component].IsOutOfStock;

    /// <summary>Returns a component's use up to the end of each period, in a season that is limited to its orders.</summary>
    public ReadOnlySpan<double> UseByEndOfPeriod(int component) => useByEndOfPeriod[component];

    public void Reset()
    {
        AreFollowed = pipelines.Length > 0;
        Array.Fill(flows, new Flow { Supply = double.PositiveInfinity }, 0, AreFollowed ? flows.Length : 0);
    }

    /// <summary>Takes in what arrives. Returns whether any component is still out of stock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool BeginPeriod(int period)
    {
        bool anyIsOut = false;
        bool anyCanRunOut = false;
        for (int k = 0; k < pipelines.Length && AreFollowed; k++)
        {
            ref var flow = ref flows[pipelines[k].Component];
            flow.Supply = Supply[k][period];
            flow.IsOutOfStock = flow.Used >= flow.Supply * (1 - PurchaseTerms.Rounding);
            anyIsOut |= flow.IsOutOfStock;
            anyCanRunOut |= flow.Supply < double.PositiveInfinity;
        }

        AreFollowed &= anyCanRunOut || season.IsLimitedToOrders;
        return anyIsOut;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndPeriod(int period, double end)
    {
        for (int k = 0; k < flows.Length && season.IsLimitedToOrders; k++)
        {
            BringUpToDate(ref flows[k], end);
            (useByEndOfPeriod[k] ??= new double[season.Periods.Length])[period] = flows[k].Used;
        }
    }

    /// <summary>Changes a component's use for each customer, and returns when it will now run out, or infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ChangePace(int component, double rise, double time)
    {
        ref var flow = ref flows[component];
        BringUpToDate(ref flow, time);
        flow.PerCustomer += rise;
        flow.Due = flow.PerCustomer > 0 && !flow.IsOutOfStock && flow.Supply < double.PositiveInfinity
            ? season.Demand.TimeAfter(time, Math.Max(0, flow.Supply - flow.Used) / flow.PerCustomer)
            : double.PositiveInfinity;
        return flow.Due;
    }

    /// <summary>Notes that a component has run out, unless that time was worked out before its pace last changed.</summary>
    public bool RunsOut(int component, double time)
    {
        ref var flow = ref flows[component];
        if (flow.Due != time)
        {
            return false;
        }

        flow.IsOutOfStock = true;
        flow.Due = double.PositiveInfinity;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BringUpToDate(ref Flow flow, double time)
    {
        if (time != flow.Since)
        {
            flow.Used += flow.PerCustomer * season.Demand.Customers(flow.Since, time);
            flow.Since = time;
        }
    }

    /// <summary>A component's use: <see cref="Used"/> up to <see cref="Since"/>, and then so much for each customer.</summary>
    private struct Flow
    {
        public double Used;
        public double Since;
        public double PerCustomer;

        /// <summary>The most that can have been used by the end of this period.</summary>
        public double Supply;

        public double Due;
        public bool IsOutOfStock;
    }
}
