using Ato.Planning.Families;
using Ato.Planning.Plans;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Analyses.Explaining;

/// <summary>
/// Moves prices, costs, demand and loyalty down and up, and says what that does with a new plan and with the orders as placed.
/// Logit customers with no priceElasticity cannot take a new price, so their prices get no bars.
/// </summary>
internal sealed class Tornado(Family family, Plan plan)
{
    /// <summary>The tornado shows the prices of this many products, and the costs of this many components.</summary>
    private const int MostBarsOfAKind = 5;

    /// <summary>What demand, prices, costs and holding do to the orders is shown even when the time is up.</summary>
    private const int BarsWhateverTheTime = 4;

    /// <summary>The tornado moves each input down and up by this fraction.</summary>
    private const double Swing = 0.1;

    /// <summary>Gives the changes that multiply one input by a factor.</summary>
    private delegate IEnumerable<Change> Scaling(double factor);

    /// <param name="changeWith">Gives the change in the best profit, or null if there is then no proven plan.</param>
    public List<Sensitivity> Replanned(Func<IEnumerable<Change>, double?> changeWith) =>
        [.. Inputs().Select(input => new Sensitivity(input.Name, changeWith(input.Scale(1 - Swing)), changeWith(input.Scale(1 + Swing))))];

    /// <summary>Adds what each change does to the plan as it is, and sorts the bars by their swing.</summary>
    public List<Sensitivity> Committed(List<Sensitivity>? replanned, Deadline deadline)
    {
        var changes = new FamilyChanges(family);
        double unchanged = Replay.Of(family, plan).MeanProfit();
        var bars = Inputs().Select((input, k) =>
        {
            var bar = replanned?[k] ?? new Sensitivity(input.Name, null, null);
            return k < BarsWhateverTheTime || !deadline.IsOver
                ? bar with { CommittedLower = ChangeWith(input.Scale(1 - Swing)), CommittedHigher = ChangeWith(input.Scale(1 + Swing)) }
                : bar;
        });
        var known = bars.Where(bar => (bar.Lower ?? bar.Higher ?? bar.CommittedLower ?? bar.CommittedHigher) is not null);
        return [.. known.OrderByDescending(Width)];

        double? ChangeWith(IEnumerable<Change> own)
        {
            try
            {
                return Replay.Of(changes.Apply([.. own]), plan).MeanProfit() - unchanged;
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }
    }

    private static IEnumerable<Change> ScaleCost(Component component, double factor)
    {
        double cost = component.Cost * factor;
        yield return new Change("cost", Component: component.Id, Value: cost);
        if (component.Salvage > cost)
        {
            yield return new Change("salvage", Component: component.Id, Value: cost);
        }
    }

    /// <summary>Loyalty is a fraction that may be 0, so it moves by ten points and not by a tenth of itself.</summary>
    private static double LoyaltyAt(double loyalty, double factor) => Math.Clamp(loyalty + factor - 1, 0, LogitRules.MostLoyalty);

    private static double Width(Sensitivity bar)
    {
        double[] ends = bar is { Lower: null, Higher: null }
            ? [0, bar.CommittedLower ?? 0, bar.CommittedHigher ?? 0]
            : [0, bar.Lower ?? 0, bar.Higher ?? 0];
        return ends.Max() - ends.Min();
    }

    private IEnumerable<(string Name, Scaling Scale)> Inputs()
    {
        yield return ("demand", factor => [new Change("demand", Factor: factor)]);
        yield return ("all prices", factor => family.Products.Select(product => new Change("price", product.Id, Factor: factor)));
        yield return ("all costs", factor => family.Components.SelectMany(component => ScaleCost(component, factor)));
        yield return (
            "all holding",
            factor => family.Components.Select(c => new Change("holding", Component: c.Id, Value: c.Holding * factor)));
        if (family.Logit is { } logit)
        {
            yield return ("loyalty", factor => [new Change("customers.loyalty", Value: LoyaltyAt(logit.Loyalty, factor))]);
        }

        foreach (var product in plan.Products.Where(p => p.Units > 0).OrderByDescending(p => p.Units * p.Price).Take(MostBarsOfAKind))
        {
            yield return ($"{product.Id} price", factor => [new Change("price", product.Id, Factor: factor)]);
        }

        var bySpend = family.Components.Zip(plan.Components).Where(c => c.Second.Spend > 0).OrderByDescending(c => c.Second.Spend);
        foreach (var (component, _) in bySpend.Take(MostBarsOfAKind))
        {
            yield return ($"{component.Id} cost", factor => ScaleCost(component, factor));
        }
    }
}
