using Ato.Planning.Solvers.Running;

namespace Ato.Planning;

/// <summary>One entry of a comparison.</summary>
/// <param name="Status">The plan's status, or <c>failed</c>.</param>
/// <param name="Change">The profit less the base's.</param>
/// <param name="RelativeChange">That as a fraction of the size of the base's profit.</param>
/// <param name="Values">Each sweep's value, in a scenario that sweeps gave.</param>
public sealed record ScenarioResult(
    string Name,
    string Status,
    double? Profit = null,
    double? Change = null,
    double? RelativeChange = null,
    IReadOnlyList<double>? Values = null,
    Plan? Plan = null,
    string? Error = null)
{
    /// <summary>The plan's <see cref="Plan.SeasonProfit"/>. A result that an earlier release stored has none.</summary>
    public double? SeasonProfit { get; init; }

    /// <summary>The season profit less the base's.</summary>
    public double? SeasonChange { get; init; }

    /// <summary>That as a fraction of the size of the base's season profit.</summary>
    public double? RelativeSeasonChange { get; init; }

    /// <summary>Plans one scenario of a set. One that has no plan gives an error, and no exception.</summary>
    public static ScenarioResult Solve(
        FamilyChanges family, ScenarioSet set, int index, SolveOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(set);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(index, set.Count());
        options = options.WithMeter();
        var result = Solve(family, set, index, options, options.NewStint(cancellation));
        options.Meter?.Finish(result.Profit, result.Plan?.UpperBound);
        return result;
    }

    /// <summary>
    /// Plans it as a part of a computation that may be sliced. After a stop, only the base and a scenario in hand are planned.
    /// </summary>
    internal static ScenarioResult Solve(FamilyChanges family, ScenarioSet set, int index, SolveOptions options, Stint stint)
    {
        var (name, changes) = set.At(index);
        double[]? values = index > set.Scenarios.Count ? [.. changes.Select(change => change.Value!.Value)] : null;
        if (stint.Deadline.WasStopped && index > 0 && !stint.Checkpoints.HasSavedWork)
        {
            return new ScenarioResult(name, "failed", Values: values, Error: "The run was stopped before this scenario was planned.");
        }

        try
        {
            // The schedule is most of a plan's size, and a sweep may have thousands of plans.
            var plan = Planner.Solve(family.Apply(changes), options, stint) with { Schedule = null };
            return new ScenarioResult(name, plan.Status.ToString().ToLowerInvariant(), plan.Profit, Values: values, Plan: plan)
            {
                SeasonProfit = plan.SeasonProfit,
            };
        }
        catch (Exception refusal) when (refusal is InvalidInputException or NoPlanException)
        {
            string error = refusal is InvalidInputException invalid
                ? string.Join(' ', invalid.Problems.Take(5).Select(problem => problem.Detail))
                : refusal.Message;
            return new ScenarioResult(name, "failed", Values: values, Error: error);
        }
    }

    /// <summary>Returns this entry with its change from the base's profit, which is null if the base has no plan.</summary>
    public ScenarioResult Against(double? baseProfit)
    {
        if (baseProfit is { } given && !double.IsFinite(given))
        {
            throw new ArgumentOutOfRangeException(nameof(baseProfit), given, $"{nameof(baseProfit)} must be a finite number.");
        }

        double? change = Profit - baseProfit;
        return this with { Change = change, RelativeChange = Relative(change, baseProfit) };
    }

    /// <summary>Returns this entry with its changes from both of the base's profits.</summary>
    public ScenarioResult AgainstBase(ScenarioResult basis)
    {
        ArgumentNullException.ThrowIfNull(basis);
        double? change = SeasonProfit - basis.SeasonProfit;
        return Against(basis.Profit) with { SeasonChange = change, RelativeSeasonChange = Relative(change, basis.SeasonProfit) };
    }

    private static double? Relative(double? change, double? basis) => basis is { } known and not 0 ? change / Math.Abs(known) : null;
}
