namespace Ato.Planning;

/// <summary>Plans many variations within one time limit.</summary>
internal sealed class Replanner(SolveOptions options, CancellationToken cancellation)
{
    private readonly Allowance allowance = new() { TimeLimit = options.TimeLimit, Cancellation = cancellation };

    /// <summary>Whether every variation so far was solved to the end.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Null when the variation has no plan, or none that is proven in the time.</summary>
    public Plan? Solve(Func<Family> family, Method method = Method.Exact)
    {
        try
        {
            // One hard variation must not take the time of all the rest.
            var plan = allowance.IsOver ? null : Planner.Solve(family(), options with { Method = method, TimeLimit = allowance.Left / 4, ValuesLimits = false }, allowance.Cancellation);
            IsComplete &= plan is { Status: not PlanStatus.Feasible };
            return plan?.Status == PlanStatus.Feasible ? null : plan;
        }
        catch (Exception refusal) when (refusal is InvalidInputException or NoPlanException)
        {
            return null;
        }
    }
}
