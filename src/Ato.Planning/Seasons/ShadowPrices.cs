namespace Ato.Planning.Seasons;

/// <summary>What one more unit of a part, of work or of the budget is worth to a plan. The arrays of time go by period.</summary>
/// <param name="Parts">
/// For each of the family's components, its worth as if it had been held since time 0. Its worth at a time is that, plus its holding
/// until then.
/// </param>
internal sealed record ShadowPrices(double[][] Parts, double[] Work, double Budget)
{
    public double PartAt(Season season, int component, double time) =>
        Parts[component][season.Calendar.PeriodAt(time)] + (season.Family.Components[component].Holding * time);
}
