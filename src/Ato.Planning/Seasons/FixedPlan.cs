namespace Ato.Planning.Seasons;

/// <summary>The policy that decides all before the season and never looks at sales: a solver's plan, or a planner's own list.</summary>
internal sealed record FixedPlan(Decisions Decisions) : IPolicy
{
    public Decisions Decide(Situation today) => Decisions;
}
