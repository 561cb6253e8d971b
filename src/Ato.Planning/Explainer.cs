using Ato.Planning.Analyses.Explaining;
using Ato.Planning.Families;
using Ato.Planning.Plans;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning;

/// <summary>Explains a plan by planning variations of its family with the exact method.</summary>
public sealed class Explainer
{
    private Explainer()
    {
    }

    /// <summary>Refuses a method whose plans cannot be explained, before any time goes into one.</summary>
    /// <exception cref="InvalidInputException">The method is the paper's.</exception>
    public static void Check(Method method, bool isWanted = true)
    {
        if (Guard.Defined(method) == Method.Paper && isWanted)
        {
            throw new InvalidInputException(
                "",
                "An explanation compares best plans, and the paper's method does not give one. "
                + "Use the exact method: its explanation gives the gain over the paper's.");
        }
    }

    /// <summary>Returns the plan with its explanation, which takes up to the time limit again.</summary>
    /// <exception cref="ArgumentException">The plan is another family's.</exception>
    public static Plan Explain(Family family, Plan plan, SolveOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        PlanGuard.BelongsTo(plan, family);
        return Explain(family, plan, options, options.NewStint(cancellation));
    }

    /// <summary>Explains as a part of a computation that may be sliced or stopped.</summary>
    internal static Plan Explain(Family family, Plan plan, SolveOptions options, Stint stint)
    {
        Check(plan.Method);
        bool isCompleteWeekByWeek = plan is { Ended: SearchEnding.Finished, Risk: null, UpperBound: not null } && WeeksSolver.Takes(family);
        if (plan.Status != PlanStatus.Optimal && !isCompleteWeekByWeek)
        {
            string why = plan.Risk is null ? "the plan is not proven, so " : "";
            var bars = new Tornado(family, plan).Committed(replanned: null, stint.Deadline.ForPart(options.TimeLimit));
            return Warn(
                plan with { Explanation = new Explanation([], [], [], bars, IsComplete: false) },
                $"The explanation only shows what changes do to these orders. Nothing was planned again, since {why}"
                + "any difference could come from the search itself.");
        }

        using var replanner = new Replanner(options.TimeLimit, options.Threads, stint);
        var explained = plan with { Explanation = new ExplanationBuilder(family, plan, replanner).Build() };
        string cause = stint.Deadline.WasStopped ? "Stopping the run" : "The time limit";
        return explained.Explanation.IsComplete ? explained : Warn(explained, $"{cause} left parts of the explanation out.");
    }

    private static Plan Warn(Plan plan, string warning) => plan with { Warnings = [.. plan.Warnings, warning] };
}
