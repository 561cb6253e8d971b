using System.Collections.Concurrent;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Purchasing;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>The <c>exact</c> method for a family with a demandCv. It chooses orders and withdrawal times. Start here.</summary>
/// <remarks>
/// <list type="number">
/// <item>The <see cref="KnownDemandStage"/> finds a bound, and the plan for known demand.</item>
/// <item>Several attempts start from that plan, each a <see cref="CoverageSearch"/> and a box of its own.</item>
/// <item>Each attempt's orders are rounded to <see cref="WholePacks"/>, and the best wins.</item>
/// </list>
/// An attempt has its own seed and a fixed number of trials, so threads, chunks and slices do not change the plan.
/// </remarks>
internal sealed class UncertainSolver : Solver
{
    /// <summary>Starting times are rounded to this many parts of the season, so that the last digits of a proof cannot show.</summary>
    private const int StartingGrid = 4_096;

    private readonly KnownDemandStage known;

    /// <param name="effort">A multiple of the usual number of trials.</param>
    public UncertainSolver(Family family, double effort = 1)
        : base(new Season(family, Following.FixedOrders), Method.Exact)
    {
        known = new KnownDemandStage(family);
        Model = new UncertainModel(Season, effort: effort);
    }

    public UncertainModel Model { get; }

    /// <summary>The season of the plan for known demand.</summary>
    public Season KnownSeason => known.Solver.Season;

    public override Findings Start() => new(null, null, 0, new Chunk([], [known.Start()]));

    public override Findings Solve(Chunk chunk, Candidate? best, Allowance allowance, int threads = 1)
    {
        bool isInFirstStage = chunk.Boxes is [{ Uncertain.KnownSellUntil: null }];
        if (!isInFirstStage)
        {
            return Attempt(chunk.Boxes, best, allowance, threads);
        }

        var box = chunk.Boxes[0];
        long steps = 0;
        do
        {
            allowance.Terms.Meter?.Show(best?.Profit, box.Bound);
            if (known.Advance(box, allowance) is not { } next)
            {
                return new Findings(null, null, 0, Chunk.Empty);
            }

            box = next;
            steps++;
        }
        while (box.Uncertain!.KnownSellUntil is null && !allowance.EndsSlice(steps) && !allowance.IsOver);

        if (box.Uncertain.KnownSellUntil is not { } sellUntil)
        {
            return new Findings(Candidate.Better(best, Unhedged(known.BestOf(box.Uncertain))), null, 0, new Chunk([], [box]));
        }

        Box[] attempts = [.. Enumerable.Range(0, Model.Attempts).Select(k => box with { Uncertain = box.Uncertain with { Attempt = k } })];
        best = Candidate.Better(best, Unhedged(sellUntil));
        return allowance.EndsSlice(steps, attempts.Length) || allowance.IsOver
            ? new Findings(best, null, 0, new Chunk([], attempts))
            : Attempt(attempts, best, allowance, threads);
    }

    public override Solution Conclude(Findings findings, bool wasStopped = false)
    {
        double? bound = findings.Rest.Boxes.Select(box => (double?)box.Bound).Append(findings.ClosedBound).Max();
        return new Solution(BestOf(findings).Orders.SellUntil, bound, findings.Rest.IsEmpty ? null : WhyUnfinished(wasStopped));
    }

    /// <exception cref="NoPlanException">The findings hold no plan.</exception>
    public UncertainPlan BestOf(Findings findings) => (findings.Best ?? Unhedged(known.BestOf(new UncertainWork())))?.Uncertain
        ?? throw new NoPlanException(LimitConflict.Describe(KnownSeason, isProven: findings.Rest.IsEmpty));

    private static bool MustPause(long trials, Allowance allowance) => allowance.EndsSlice(trials) || (trials > 0 && allowance.IsOver);

    private Findings Attempt(IReadOnlyList<Box> boxes, Candidate? best, Allowance allowance, int threads)
    {
        var waiting = new ConcurrentQueue<Box>(boxes);
        ConcurrentBag<Findings> parts = [];
        long trials = 0;
        allowance.Terms.Meter?.Follow(() => (
            parts.Select(part => part.Best).Aggregate(best, Candidate.Better)?.Profit,
            boxes.Max(box => (double?)box.Bound)));
        Threads.Run(threads, () =>
        {
            while (!MustPause(Interlocked.Read(ref trials), allowance) && waiting.TryDequeue(out var box))
            {
                var part = Attempt(box, allowance);
                Interlocked.Add(ref trials, part.Work);
                parts.Add(part);
            }
        });
        return new Findings(best, null, 0, Chunk.Empty).Merge([.. parts, new Findings(null, null, 0, new Chunk([], [.. waiting]))]);
    }

    private Findings Attempt(Box box, Allowance allowance)
    {
        var work = box.Uncertain ?? throw new ArgumentException("The chunk is not from a search for uncertain demand.", nameof(box));
        double[] knownSellUntil = work.KnownSellUntil!;
        var start = Model.CoverageOf(Rounded(knownSellUntil));
        var judge = Model.NewJudge(start, Season.Family.Caution);
        var before = work.Climb ?? new Climb(Opening(start, work.Attempt, judge), RandomStream.Seed(work.Attempt), Model.Trials);
        var climb = new CoverageSearch(Model, judge).Advance(before, trials => MustPause(trials, allowance));
        bool isInterim = climb.TrialsLeft > 0;
        var orders = Model.Orders(climb.Coverage, isInterim ? null : judge);
        var found = CandidateOf(orders, judge, knownSellUntil, isInterim, work.Attempt) ?? Unhedged(knownSellUntil);
        long trialsMade = before.TrialsLeft - climb.TrialsLeft;
        return isInterim
            ? new Findings(found, null, trialsMade, new Chunk([], [box with { Uncertain = work with { Climb = climb } }]))
            : new Findings(found, box.Bound, trialsMade, Chunk.Empty);
    }

    /// <summary>
    /// Returns the best of some plans that buy less than for known demand, or more, and sell for longer. Every other attempt has the
    /// products stay as long as they may.
    /// </summary>
    private Coverage Opening(Coverage start, int attempt, Judge judge)
    {
        double[] purchases = [1, 0.5, 0.65, 0.8, 0.9, 1.15];
        double[] stretches = attempt % 2 == 0 ? [1, 1.2, 1.5] : [1, double.PositiveInfinity];
        var openings = purchases.SelectMany(_ => stretches, (purchase, stretch) => new Coverage(
            [.. start.SellUntil.Select((time, position) => time > 0 ? Math.Min(time * stretch, Model.Latest[position]) : 0)],
            Array.ConvertAll(start.Cover, cover => Array.ConvertAll(cover, units => units * purchase))));
        return openings.MaxBy(own => Model.Buyer.Buy(own) is var (_, orders) ? judge.Score(orders) : double.NegativeInfinity)!;
    }

    private double[] Rounded(double[] sellUntil)
    {
        double step = Season.Horizon / StartingGrid;
        return
        [
            .. sellUntil.Select((time, position) => time > 0
                ? Math.Clamp(Math.Round(time / step) * step, Season.Earliest[position], Model.Latest[position])
                : 0),
        ];
    }

    /// <summary>Returns the plan for known demand as a stand-in. It counts as interim, so any finished attempt replaces it.</summary>
    private Candidate? Unhedged(double[]? sellUntil)
    {
        if (sellUntil is null)
        {
            return null;
        }

        var coverage = Model.CoverageOf(sellUntil);
        var judge = new Judge(Season, DemandLevels.Spread(Season.Family.DemandCv, count: 20), Season.Family.Caution, allowedOutages: null);
        return CandidateOf(Model.Orders(coverage, judge: null), judge, sellUntil, isInterim: true, rank: 0);
    }

    private Candidate? CandidateOf(Commitment? orders, Judge judge, double[] knownSellUntil, bool isInterim, int rank) =>
        orders is not null && judge.Score(orders) is var score && double.IsFinite(score)
            ? new Candidate(score, Season.Lineup.ToInputOrder(orders.SellUntil), rank)
            {
                Uncertain = new UncertainPlan(orders, knownSellUntil, isInterim),
            }
            : null;
}
