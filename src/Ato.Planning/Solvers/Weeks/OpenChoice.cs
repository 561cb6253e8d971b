using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>A place where the programme's solution is not a plan, and the two ways to settle it.</summary>
/// <param name="Unpaid">About what the solution would lose by <see cref="Paying"/> and selling just the same.</param>
/// <param name="Paying">Lets the sales stay: the fixed cost is paid, the minimum bought or the delivery made early.</param>
/// <param name="Avoiding">Settles it the other way.</param>
internal sealed record OpenChoice(double Unpaid, Func<Choices, Choices> Paying, Func<Choices, Choices> Avoiding)
{
    /// <summary>The products that <see cref="Avoiding"/> takes out of the range, if that is all that it does.</summary>
    public int[] Dropped { get; init; } = [];

    /// <summary>For a single delivery, this settles on the date at which the solution first needs it.</summary>
    public Func<Choices, Choices>? AtFirstNeed { get; init; }

    /// <summary>Lists what the last solution leaves open, the most money first.</summary>
    public static List<OpenChoice> In(WeekProgramme programme, Season season, WeekBound bound, Choices choices)
    {
        var fixedCosts = programme.Totals
            .Where(own => own.Units > PurchaseTerms.Rounding && !choices.Offered.ContainsKey(own.Position))
            .Select(own => OfProduct(own.Position, UnpaidOf(own.Position, own.Units)));
        var purchases = programme.Parts.SelectMany((part, k) => OfPart(part, k, season, programme.BudgetPrice));
        return [.. fixedCosts.Concat(purchases).OrderByDescending(choice => choice.Unpaid)];

        double UnpaidOf(int position, double units) => season.FixedCosts[position] - (units * bound.LeastFixedCostOfASale(position));
    }

    private static OpenChoice OfProduct(int position, double unpaid) =>
        new(unpaid, own => own.WithOffered(position, true), own => own.WithOffered(position, false)) { Dropped = [position] };

    private static IEnumerable<OpenChoice> OfPart(PartRows part, int k, Season season, double budgetPrice)
    {
        var component = season.Family.Components[k];
        double lacking = component.MinOrder - part.Bought;
        if (part.Deliveries.Any() && lacking > PurchaseTerms.Rounding * component.MinOrder)
        {
            var users = season.Lineup.Positions.Where(position => Array.Exists(season.Bills.AllParts[position], own => own.Component == k));
            double unpaid = lacking * (((1 + budgetPrice) * component.Cost) - component.Salvage);
            yield return new OpenChoice(unpaid, own => own.WithBought(k, true), own => own.WithBought(k, false))
            {
                Dropped = PurchaseTerms.Of(component).Stock == 0 ? [.. users] : [],
            };
        }

        if (component.WaitsForNeed && part.Deliveries.ToList() is [var first, _, ..] deliveries)
        {
            // The dates are halved, with the first delivery on one side and the last on the other.
            int[] between = [.. part.DeliveryPeriods.Where(period => period > first.Period && period <= deliveries[^1].Period)];
            int later = between[between.Length / 2];
            double early = deliveries.Sum(own => own.Units * (season.Calendar.StartOf(own.Period) - season.Calendar.StartOf(first.Period)));
            yield return new OpenChoice(
                early * component.Holding,
                own => own.WithDates(k, own.DatesOf(k).First, later - 1),
                own => own.WithDates(k, later, own.DatesOf(k).Last))
            {
                AtFirstNeed = own => own.WithDates(k, first.Period, first.Period),
            };
        }
    }
}
