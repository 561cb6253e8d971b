using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>One component's rows and columns in the programme: its stock, what is kept of each lot, and its deliveries.</summary>
/// <remarks>
/// Stock only falls between two arrivals, so there is one row for each such stretch: what is carried in and what arrives is used or
/// carried on. Sales pay for holding from time 0, so an arrival earns back the holding before it. A part with no limit has no rows,
/// and its cost goes into the margins.
/// </remarks>
internal sealed class PartRows
{
    /// <summary>This part of a cap or of the budget is held back, which is more than the programme's rounding.</summary>
    public const double Safety = 1e-8;

    private readonly Season season;
    private readonly Component component;
    private readonly PurchaseTerms terms;
    private readonly SupplyTimetable timetable;
    private readonly LinearProgramme programme;
    private readonly List<(int Period, int Column)> deliveries = [];
    private readonly List<(int Period, int Column)> lots = [];

    // The row that holds each period's use, and the column for the season's purchase. A part with no limit has neither.
    private readonly int[]? rows;
    private readonly int? purchase;

    /// <param name="decisionPeriods">The periods in which a stage begins. A single delivery may wait for any of them.</param>
    public PartRows(Season season, Component component, LinearProgramme programme, int? budgetRow, IReadOnlySet<int> decisionPeriods)
    {
        this.season = season;
        this.component = component;
        this.programme = programme;
        terms = PurchaseTerms.Of(component);
        timetable = season.Calendar.TimetableOf(component);
        if (!component.IsLimited)
        {
            return;
        }

        rows = AddRows(decisionPeriods);
        if (deliveries.Count > 0)
        {
            purchase = AddPurchase(budgetRow);
        }
    }

    public bool HasRows => rows is not null;

    /// <summary>What the last solution buys.</summary>
    public double Bought => purchase is { } column ? programme.Value(column) : 0;

    /// <summary>The periods in which the programme may have a delivery arrive.</summary>
    public IEnumerable<int> DeliveryPeriods => deliveries.Select(delivery => delivery.Period);

    /// <summary>The last solution's deliveries.</summary>
    public IEnumerable<(int Period, double Units)> Deliveries => deliveries
        .Select(delivery => (delivery.Period, Units: programme.Value(delivery.Column)))
        .Where(delivery => delivery.Units > PurchaseTerms.Rounding * (Bought + terms.Stock));

    public int RowOf(int period) => rows![period];

    /// <summary>Returns what a unit costs that is bought for a period, less the holding that it escapes before its delivery.</summary>
    public double NewCostIn(int period) => terms.Cost - timetable.HoldingSaved(timetable.LastDelivery(period) ?? 0);

    /// <summary>Returns a unit's worth in each period at the last solution's duals, as if it had been held since time 0.</summary>
    public double[] Prices(double budgetPrice) => rows is null
        ? Array.ConvertAll(season.Periods, period => NewCostIn(period.Index) + (budgetPrice * terms.Cost))
        : Array.ConvertAll(rows, programme.Dual);

    /// <summary>
    /// Returns the period of the lot that covers the last solution's use, if that solution sells older units off to use later ones.
    /// </summary>
    public int? LastLotNeeded()
    {
        var arrivals = lots.Concat(deliveries).ToList();
        double lacking = arrivals.Sum(own => programme.Value(own.Column));
        double trace = PurchaseTerms.Rounding * lacking;
        foreach (var (period, _) in lots)
        {
            lacking -= LotIn(period);
            if (lacking <= 0)
            {
                return arrivals.Exists(own => own.Period > period && programme.Value(own.Column) > trace) ? period : null;
            }
        }

        return null;
    }

    public void Restrict(Choices choices, int index)
    {
        int lastUsed = choices.LastUsedArrivals.GetValueOrDefault(index, int.MaxValue);
        foreach (var (period, lot) in lots)
        {
            programme.SetRange(lot, 0, period <= lastUsed ? LotIn(period) : 0);
        }

        var (first, last) = choices.DatesOf(index);
        foreach (var (period, delivery) in deliveries)
        {
            programme.SetRange(delivery, 0, period >= first && period <= Math.Min(last, lastUsed) ? double.PositiveInfinity : 0);
        }

        if (purchase is { } column)
        {
            var (least, most) = choices.PurchaseOf(index, terms);
            programme.SetRange(column, least, Math.Max(least, most * (1 - Safety)));
        }
    }

    private int[] AddRows(IReadOnlySet<int> decisionPeriods)
    {
        var periods = Enumerable.Range(0, season.Periods.Length);
        int[] firsts = [.. periods.Where(period => period == 0 || LotIn(period) > 0 || IsDeliveryDate(period)), season.Periods.Length];
        double[]? reserved = season.ReservedByEndOf(component);
        int[] added = new int[season.Periods.Length];
        foreach (var (first, next) in firsts.Zip(firsts.Skip(1)))
        {
            double ordered = reserved is null ? 0 : reserved[next - 1] - (first > 0 ? reserved[first - 1] : 0);
            int row = programme.AddRow(-ordered, -ordered);
            added.AsSpan(first..next).Fill(row);
            if (first > 0)
            {
                int carried = programme.AddColumn(earnings: 0);
                programme.Set(added[first - 1], carried, 1);
                programme.Set(row, carried, -1);
            }

            // What is not kept of a lot is sold off on arrival.
            if (LotIn(first) > 0)
            {
                lots.Add((first, programme.AddColumn(timetable.HoldingSaved(first) - terms.Salvage, most: LotIn(first))));
                programme.Set(row, lots[^1].Column, -1);
            }

            if (IsDeliveryDate(first))
            {
                deliveries.Add((first, programme.AddColumn(timetable.HoldingSaved(first) - terms.Salvage)));
                programme.Set(row, deliveries[^1].Column, -1);
            }
        }

        return added;

        bool IsDeliveryDate(int period) => terms.MostBought > 0
            && timetable.LastDelivery(period) == period
            && (!component.WaitsForNeed || decisionPeriods.Contains(period) || period == 0 || !timetable.CanBeBoughtFor(period - 1));
    }

    /// <summary>The purchase is at least what the deliveries bring. Any more, as for a minimum order, is sold off.</summary>
    private int AddPurchase(int? budgetRow)
    {
        int column = programme.AddColumn(terms.Salvage - terms.Cost, most: terms.MostBought * (1 - Safety));
        int row = programme.AddRow(double.NegativeInfinity, 0);
        programme.Set(row, column, -1);
        deliveries.ForEach(delivery => programme.Set(row, delivery.Column, 1));
        if (budgetRow is { } budget)
        {
            programme.Set(budget, column, terms.Cost);
        }

        return column;
    }

    private double LotIn(int period) => timetable.OpenOrdersIn(period) + (period == 0 ? terms.OnHand : 0);
}
