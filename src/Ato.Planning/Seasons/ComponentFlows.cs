using System.Runtime.CompilerServices;
using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>
/// Follows the use of each limited component while a season is played, and says when it will reach its next threshold. That is its
/// use limit under the stop rules, or the end of a pipeline's supply if no new delivery can have arrived.
/// </summary>
internal sealed class ComponentFlows
{
    private readonly DemandCurve demand;
    private readonly Pipeline[] pipelines;
    private readonly Flow[] flows;
    private readonly bool[] isPipeline;

    // These go by a pipeline's index: its stock and open orders so far, and its use up to the end of each period.
    private readonly double[] supplied;
    private readonly double[][] useByEndOfPeriod;

    public ComponentFlows(Season season)
    {
        demand = season.Demand;
        pipelines = season.Bills.Pipelines;
        flows = new Flow[season.Bills.Limited.Length];
        isPipeline = new bool[flows.Length];
        Array.ForEach(pipelines, pipeline => isPipeline[pipeline.Component] = true);
        supplied = new double[pipelines.Length];
        useByEndOfPeriod = Array.ConvertAll(pipelines, _ => new double[season.Periods.Length]);
    }

    /// <summary>Whether any component has a threshold. If none has, a change of pace need not be told.</summary>
    public bool AreFollowed { get; private set; }

    /// <summary>If the orders are fixed, this is what has arrived of each component by each period. Otherwise more can be bought.</summary>
    public double[][]? FixedSupply { get; set; }

    public bool IsPipeline(int component) => isPipeline[component];

    public bool IsOutOfStock(int component) => flows[component].IsOutOfStock;

    public ReadOnlySpan<double> UseByEndOfPeriod(int pipeline) => useByEndOfPeriod[pipeline];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(double[]? useLimits, PurchaseTerms[] terms)
    {
        AreFollowed = useLimits is not null || pipelines.Length > 0;
        for (int k = 0; k < flows.Length && AreFollowed; k++)
        {
            flows[k] = new Flow { UseLimit = useLimits?[k] ?? double.PositiveInfinity, Supply = double.PositiveInfinity };
        }

        for (int k = 0; k < pipelines.Length; k++)
        {
            supplied[k] = terms[pipelines[k].Component].OnHand;
        }
    }

    /// <summary>Takes in the open orders that arrive. Returns whether any component is still out of stock.</summary>
    public bool BeginPeriod(int period)
    {
        bool anyIsOut = false;
        for (int k = 0; k < pipelines.Length; k++)
        {
            var (component, timetable) = pipelines[k];
            ref var flow = ref flows[component];
            supplied[k] += timetable.OpenOrdersIn(period);
            flow.Supply = FixedSupply?[component][period] ?? (timetable.CanBeBoughtFor(period) ? double.PositiveInfinity : supplied[k]);
            flow.IsOutOfStock = flow.Used >= flow.Supply * (1 - PurchaseTerms.Rounding);
            anyIsOut |= flow.IsOutOfStock;
        }

        return anyIsOut;
    }

    public void EndPeriod(int period, double end)
    {
        for (int k = 0; k < pipelines.Length; k++)
        {
            ref var flow = ref flows[pipelines[k].Component];
            BringUpToDate(ref flow, end);
            useByEndOfPeriod[k][period] = flow.Used;
        }
    }

    /// <summary>Changes a component's use for each customer, and returns when it will now reach its threshold, or infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ChangePace(int component, double rise, double time)
    {
        ref var flow = ref flows[component];
        BringUpToDate(ref flow, time);
        flow.PerCustomer += rise;
        double threshold = flow.IsOutOfStock ? flow.UseLimit : double.MinNative(flow.UseLimit, flow.Supply);
        flow.Due = flow.PerCustomer > 0 && threshold < double.PositiveInfinity
            ? demand.TimeAfter(time, Math.Max(0, threshold - flow.Used) / flow.PerCustomer)
            : double.PositiveInfinity;
        return flow.Due;
    }

    public bool IsDue(int component, double time) => flows[component].Due == time;

    /// <summary>
    /// Notes that a component has reached its threshold. Returns true if that was its use limit, and false if it has run out.
    /// </summary>
    public bool PassThreshold(int component)
    {
        ref var flow = ref flows[component];
        if (flow.IsOutOfStock || flow.UseLimit <= flow.Supply)
        {
            flow.UseLimit = double.PositiveInfinity;
            return true;
        }

        flow.IsOutOfStock = true;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BringUpToDate(ref Flow flow, double time)
    {
        flow.Used += flow.PerCustomer * demand.Customers(flow.Since, time);
        flow.Since = time;
    }

    /// <summary>A component's use: <see cref="Used"/> up to <see cref="Since"/>, and then so much for each customer.</summary>
    private struct Flow
    {
        public double Used;
        public double Since;
        public double PerCustomer;

        /// <summary>This is infinite if there is no use limit, or it has been passed.</summary>
        public double UseLimit;

        /// <summary>The most that can have been used by the end of this period.</summary>
        public double Supply;

        public double Due;
        public bool IsOutOfStock;
    }
}
