namespace Ato.Planning.Seasons;

/// <summary>A way to run a season. It makes decisions from what is known on a day.</summary>
internal interface IPolicy
{
    /// <summary>Is asked before the season, and then at each review that it names. The answer holds only the new orders.</summary>
    Decisions Decide(Situation today);
}

/// <summary>What a policy may know: the season's terms and all that has happened, but nothing of the demand that was drawn.</summary>
/// <param name="Decided">The decisions so far, or null before the season.</param>
internal sealed record Situation(Season Season, double Time, Decisions? Decided, Sales Sales)
{
    /// <summary>Returns what there is of each component, with all that has arrived by a time and less the use so far.</summary>
    public double[] StockBy(double time)
    {
        double[] use = Season.Bills.UseOf(Sales.Units);
        return [.. Season.Family.Components.Select((component, k) => component.OnHand + Arrived(component, k) - use[k])];

        double Arrived(Component component, int k) =>
            component.OnOrder.Where(order => order.At <= time).Sum(order => order.Quantity)
            + (Decided?.Orders[k].Where(order => order.At <= time).Sum(order => order.Quantity) ?? 0);
    }
}
