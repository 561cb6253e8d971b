using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Uncertain;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Released;

/// <summary>
/// Translates between the solvers' <see cref="SearchState"/> and the released <see cref="Findings"/>, which is also the form in which the
/// service stores a search. So the solvers' types are free to change, and runs in flight still open.
/// </summary>
internal static class StoredSearch
{
    public static SearchState ToState(this Findings findings) =>
        findings.Rest.ToState(findings.Best) with { ClosedBound = findings.ClosedBound, Work = findings.Work, Pace = findings.Pace };

    public static SearchState ToState(this Chunk chunk, Candidate? best)
    {
        Subproblem[] open = [.. chunk.Ranges.Select(range => new OrderRange(range.First, range.End)), .. chunk.Boxes.Select(ToSubproblem)];
        return new SearchState(best is null ? null : ToFoundPlan(best), null, 0, open);
    }

    public static Findings ToFindings(this SearchState state)
    {
        var ranges = state.Open.OfType<OrderRange>().Select(range => new RankRange(range.First, range.End));
        var boxes = state.Open.Where(own => own is not OrderRange).Select(ToBox);
        var rest = new Chunk([.. ranges], [.. boxes]);
        return new Findings(state.Best is { } best ? ToCandidate(best) : null, state.ClosedBound, state.Work, rest) { Pace = state.Pace };
    }

    private static Subproblem ToSubproblem(Box box) => box.Uncertain switch
    {
        { KnownSellUntil: { } sellUntil } work => new Attempt(box.Bound, sellUntil, work.Attempt, work.Climb) { Rota = work.Rota ?? [] },
        { } work => new KnownDemandWork(box.Bound, work.Bounding?.ToState(), work.Planning?.ToState()),
        null when box.WeeksSteps is { } steps => new WeeksWork(box.Bound, steps),
        null => new Node(box.Bound, [.. box.Cuts.Select(ToBranch)]) { Checkpoint = box.Checkpoint },
    };

    private static BranchingDecision ToBranch(Cut cut) => new((BranchingKind)cut.Kind, cut.Index, cut.Time, cut.Other);

    private static Box ToBox(Subproblem subproblem) => subproblem switch
    {
        Node node => new Box(node.Bound, [.. node.Branches.Select(own => new Cut((CutKind)own.Kind, own.Index, own.Time, own.Other))])
        {
            Checkpoint = node.Checkpoint,
        },
        KnownDemandWork work => new Box(work.Bound, [])
        {
            Uncertain = new UncertainWork { Bounding = work.Bounding?.ToFindings(), Planning = work.Planning?.ToFindings() },
        },
        Attempt attempt => new Box(attempt.Bound, [])
        {
            Uncertain = new UncertainWork
            {
                KnownSellUntil = attempt.KnownSellUntil,
                Rota = attempt.Rota,
                Attempt = attempt.Number,
                Climb = attempt.Climb,
            },
        },
        WeeksWork work => new Box(work.Bound, []) { WeeksSteps = work.Steps },
        _ => throw new NotSupportedException($"A {subproblem.GetType().Name} has no stored form."),
    };

    private static FoundPlan ToFoundPlan(Candidate own) => own switch
    {
        { Uncertain: var (orders, knownSellUntil, isInterim) } =>
            new HedgedPlan(own.Profit, own.SellUntil, own.Rank, orders, knownSellUntil) { IsInterim = isInterim },
        { Weekly: var (rota, prices, isInterim) } => new WeeklyPlan(own.Profit, own.SellUntil, rota, prices) { IsInterim = isInterim },
        _ => new FoundPlan(own.Profit, own.SellUntil, own.Rank),
    };

    private static Candidate ToCandidate(FoundPlan plan) => new(plan.Profit, plan.SellUntil, plan.Rank)
    {
        Uncertain = plan is HedgedPlan hedged ? new UncertainPlan(hedged.Orders, hedged.KnownSellUntil, hedged.IsInterim) : null,
        Weekly = plan is WeeklyPlan weekly ? new WeeklyDetails(weekly.Rota, weekly.Prices, weekly.IsInterim) : null,
    };
}

/// <summary>The stored form of a <see cref="KnownDemandWork"/>, or if it has its sell-out times, of an attempt.</summary>
internal sealed record UncertainWork
{
    public Findings? Bounding { get; init; }

    public Findings? Planning { get; init; }

    public double[]? KnownSellUntil { get; init; }

    public Rationing[]? Rota { get; init; }

    public int Attempt { get; init; }

    public Climb? Climb { get; init; }
}

/// <summary>The stored form of what a <see cref="HedgedPlan"/> adds to a candidate.</summary>
internal sealed record UncertainPlan(Commitment Orders, double[] KnownSellUntil, bool IsInterim);

/// <summary>The stored form of what a <see cref="WeeklyPlan"/> adds to a candidate.</summary>
internal sealed record WeeklyDetails(Rationing[] Rota, ShadowPrices? Prices, bool IsInterim);
