using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning.Solvers;

/// <summary>
/// One method's search over one family. The search is split into chunks, which can be solved anywhere and merged in any order.
/// A solver is safe to share between threads.
/// </summary>
internal abstract class Solver(Season season, Method method)
{
    public Season Season { get; } = season;

    public Method Method { get; } = method;

    /// <summary>When a search with no time limit of its own gives up. It is null for a method with a fixed amount of work.</summary>
    public virtual StallRule? Stalling => null;

    /// <exception cref="InvalidInputException">The method cannot take this family, or the gap.</exception>
    public static Solver For(Family family, Method method, double? gap = null)
    {
        InvalidInputException.ThrowIfAny([.. UnsupportedFields.Of(family, method), .. UnsupportedFields.OfGap(gap, method, family)]);
        return method switch
        {
            Method.Exact when family.DemandCv > 0 => new UncertainSolver(family),
            Method.Exact => ForKnownDemand(family),
            Method.Exhaustive => new ExhaustiveSolver(new Season(family)),
            _ => new PaperSolver(new Season(family)),
        };
    }

    /// <summary>Returns the <c>exact</c> method's solver for the family's mean demand, whatever its demandCv.</summary>
    public static Solver ForKnownDemand(Family family) =>
        family.HasPurchasingLimits ? new LimitedSolver(new Season(family)) : new ExactSolver(new Season(family));

    /// <summary>Returns the search before any work, with all of it in <see cref="Findings.Rest"/>.</summary>
    public abstract Findings Start();

    /// <summary>Solves a chunk until it is done or the allowance ends.</summary>
    /// <param name="best">The best plan that is known from elsewhere.</param>
    public abstract Findings Solve(Chunk chunk, Candidate? best, Allowance allowance, int threads = 1);

    /// <summary>Returns the best plan of a search that has ended, and what is proven about it.</summary>
    /// <param name="wasStopped">Whether a request ended the search, and not its time limit.</param>
    /// <exception cref="NoPlanException">The findings hold no plan.</exception>
    public abstract Solution Conclude(Findings findings, bool wasStopped = false);

    /// <summary>Searches until the allowance ends, as a part of a computation that may be sliced.</summary>
    public Findings Run(Func<Findings> start, Allowance allowance, int threads = 1, long mostWork = long.MaxValue)
    {
        var findings = allowance.Checkpoints.Resume<Findings>() ?? start();
        using var saving = allowance.Checkpoints.Saving(() => findings);
        while (true)
        {
            var part = allowance.Part(allowance.TimeLimit, spent: allowance.Elapsed, work: mostWork - findings.Work);
            findings = findings.Merge([Solve(findings.Rest, findings.Best, part.Under(allowance.Terms.ForRestOf(findings)), threads)]);
            if (findings.Rest.IsEmpty || findings.HasStalled || findings.Work >= mostWork || allowance.IsOver)
            {
                return findings;
            }

            allowance.Checkpoints.StepDone();
        }
    }

    /// <summary>Says why a search is unfinished, as a sentence with no full stop.</summary>
    public static string WhyUnfinished(bool wasStopped) =>
        wasStopped ? "The search was stopped on request" : "The time limit stopped the search";
}

/// <summary>What a search has come to.</summary>
/// <param name="SellUntil">The best plan's sell-out times, by position.</param>
/// <param name="Bound">No plan earns more. It is null for a method that proves nothing.</param>
/// <param name="WhyUnfinished">A sentence with no full stop, or null if the search ran to its end.</param>
internal sealed record Solution(double[] SellUntil, double? Bound, string? WhyUnfinished);
