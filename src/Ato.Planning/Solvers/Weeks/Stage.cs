using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>One or more periods in a row for which the programme makes one choice of offers. Mostly that is a week.</summary>
internal sealed class Stage
{
    public Stage(Season season, Period[] periods, double end)
    {
        Periods = periods;
        End = end;
        CustomersByPeriod = Array.ConvertAll(periods, period => season.Demand.Customers(period.Start, Math.Min(period.End, end)));
        Customers = CustomersByPeriod.Sum();
        MeanTime = season.Demand.Total(new Rate(Initial: 0, Decline: -1), Start, end) / Customers;
        WorkPerCustomer = periods.Min(period => period.Capacity / season.Demand.RateAt(period.Start));
        IsAllowed = new bool[season.Count + 1];
        foreach (int position in season.Lineup.Positions)
        {
            IsAllowed[position] = season.Lineup[position].MaxDuration >= end * (1 - PurchaseTerms.Rounding)
                && Choice.ShareAlone(position) > 0
                && !Array.Exists(periods, period => period.IsClosed(position));
        }

        Forced = [.. season.Lineup.Positions.Where(position =>
            IsAllowed[position] && season.Earliest[position] > Start && Array.TrueForAll(periods, period => period.IsReady(position)))];
    }

    public Period[] Periods { get; }

    public double Start => Periods[0].Start;

    public double End { get; }

    /// <summary>The potential customers who come in it. There are always some.</summary>
    public double Customers { get; }

    public double[] CustomersByPeriod { get; }

    /// <summary>When its customers come, on average.</summary>
    public double MeanTime { get; }

    /// <summary>How its customers choose. Prices do not change within it.</summary>
    public ChoiceModel Choice => Periods[0].Customers;

    /// <summary>The work that the capacity allows for each potential customer, in the tightest of its periods.</summary>
    public double WorkPerCustomer { get; }

    /// <summary>Whether each position can be on sale throughout.</summary>
    public bool[] IsAllowed { get; }

    /// <summary>The positions that a minDuration keeps on sale. One whose part may run out is not among them.</summary>
    public int[] Forced { get; }

    /// <summary>Returns whether each position can be on sale throughout, once some choices have left products out.</summary>
    public bool[] AllowedUnder(Choices choices) => [.. IsAllowed.Select((allowed, position) => allowed && !choices.IsLeftOut(position))];
}
