namespace Ato.Planning.Plans;

/// <summary>Tells why a search ended, from what it found and the allowance under which its plan is written.</summary>
internal static class SearchEndings
{
    /// <summary>The evaluator's profit may differ from the search's by this much, relatively.</summary>
    private const double Rounding = 1e-9;

    public static SearchEnding Of(PlanStatus status, double profit, double? bound, Findings findings, Allowance allowance)
    {
        if (status == PlanStatus.Optimal)
        {
            return SearchEnding.Proven;
        }

        double gap = allowance.Terms.Gap;
        return gap > 0 && bound - profit <= (gap + Rounding) * Math.Abs(profit) ? SearchEnding.Gap : WithoutBound(findings, allowance);
    }

    public static SearchEnding WithoutBound(Findings findings, Allowance allowance) => findings switch
    {
        { Rest.IsEmpty: true } => SearchEnding.Finished,
        { HasStalled: true } => SearchEnding.Stalled,
        _ => CutShort(allowance),
    };

    public static SearchEnding CutShort(Allowance allowance) =>
        allowance.Stop.IsCancellationRequested ? SearchEnding.Stopped : SearchEnding.TimeLimit;
}
