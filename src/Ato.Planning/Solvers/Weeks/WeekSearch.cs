using System.Collections.Immutable;
using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>One search week by week, as a sequence of short steps, so that its caller can pause or end it after any of them.</summary>
/// <remarks>
/// <list type="number">
/// <item>The <see cref="WeekProgramme"/> is solved over all offers. Its duals give the <see cref="WeekBound"/>.</item>
/// <item>A dive settles the fixed costs, minimum orders and single deliveries that the solution leaves open, one after another.</item>
/// <item>Branch and bound over the same <see cref="Choices"/> lowers the bound, and may find a better plan.</item>
/// <item>The <see cref="Simplifier"/> takes out the hold-backs that do not earn their place.</item>
/// </list>
/// </remarks>
internal sealed class WeekSearch
{
    /// <summary>A node whose programme earns no more than this part above the best plan is not split.</summary>
    private const double NoGain = 1e-5;

    /// <summary>Two profits within this part of each other differ only by rounding.</summary>
    private const double AsGood = 1e-7;

    /// <summary>A programme is large if it has more rows and columns than this.</summary>
    private const int LargeProgramme = 10_000;

    // With no time limit, a programme that has used up this many calls of the solver ends as soon as its plan is this close to the bound.
    private const int PatientCalls = 6;
    private const double CloseEnough = 0.0099;

    // Solving a node costs about the size of the programme. A dive, and a branching with no time limit, each get this much of that work.
    private const long WorkOfADive = 700_000;
    private const long WorkOfBranching = 150_000;

    /// <summary>A dive solves about this many nodes to settle one doubtful choice.</summary>
    private const int NodesOfAChoice = 3;

    private readonly WeekGrid grid;
    private readonly Season season;
    private readonly SearchTerms terms;
    private readonly bool isRough;
    private readonly BestOffers offers = new();
    private readonly WeekBound bound;

    // What the best plan earned before it was simplified.
    private double mostProfit = double.NegativeInfinity;

    public WeekSearch(WeekGrid grid, SearchTerms terms, bool isRough)
    {
        this.grid = grid;
        this.terms = terms;
        this.isRough = isRough;
        season = grid.Season;
        bound = new WeekBound(grid, offers);
    }

    /// <summary>The deadline of the slice in hand.</summary>
    public Deadline Deadline { get; set; } = new();

    public WeeklyPlan? Best { get; private set; }

    /// <summary>No plan earns more.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    public int Steps { get; set; }

    /// <summary>The sets of choices for which the programme has been solved.</summary>
    public long Nodes { get; private set; }

    public bool HasEnded { get; private set; }

    private double Cutoff => Best is null ? mostProfit : mostProfit + (Math.Max(NoGain, terms.Gap) * Math.Abs(mostProfit));

    /// <summary>Finds a plan and a bound that take no search, so that there is something to show however short the time is.</summary>
    public void TryFirstPlans()
    {
        Consider(new Draft([.. season.Earliest], []), prices: null);
        double[] whileTheyPay = [0, .. season.Lineup.Positions.Select(own => Math.Max(season.Earliest[own], season.LastEarningTime(own)))];
        Consider(new Draft(whileTheyPay, []).Shortened(season), prices: null);
        Bound = bound.At(bound.PlainPrices(), Choices.Given(season), Deadline, isQuick: true);
    }

    public IEnumerable<bool> Run()
    {
        var choices = Choices.Given(season);
        var plain = bound.PlainPrices();
        int[][] plainOffers = Array.ConvertAll(grid.Stages, stage => PlainOffer(stage, plain));
        Consider(Draft.Of(grid, plainOffers.Select(offer => new List<(double, int[])> { (1, offer) })).Shortened(season), prices: null);
        Bound = bound.At(plain, choices, Deadline);
        yield return true;

        using var programme = new WeekProgramme(grid, bound);
        var generation = new OfferGeneration(programme, offers, () => Deadline);
        generation.Seed(plainOffers);
        foreach (bool step in SolveRoot(programme, generation, choices))
        {
            yield return step;
        }

        // The plan is simplified before the branching too, since a time limit may end the search there.
        bool isOpen = generation.Status == ProgrammeStatus.Optimal && Open(programme, choices).Count > 0;
        var planning = DiveOldestFirst(programme, generation, choices);
        var branching = isOpen && !isRough && terms.MayBranch ? Branch(programme, generation, choices) : [];
        foreach (bool step in planning.Concat(Finish()).Concat(branching).Concat(Finish()))
        {
            yield return step;
        }

        HasEnded = true;
    }

    private int[] PlainOffer(Stage stage, ShadowPrices plain)
    {
        var margins = new Margins(bound.MarginsIn(stage.Periods[0], plain), season.Holding);
        return offers.At(stage.Choice, margins, stage.IsAllowed, stage.Forced, stage.MeanTime, Deadline)?.Positions ?? [];
    }

    /// <summary>A large programme may outlast the time limit, so each of its rounds gives a plan and a bound.</summary>
    private IEnumerable<bool> SolveRoot(WeekProgramme programme, OfferGeneration generation, Choices choices)
    {
        bool isLarge = programme.Size > LargeProgramme;
        int longCalls = 0;
        foreach (bool isSolved in generation.Solve(choices))
        {
            longCalls += isSolved ? 0 : 1;
            if (!isSolved && terms.Stalling is not null && longCalls > PatientCalls && Bound - mostProfit < CloseEnough * Math.Abs(Bound))
            {
                yield break;
            }

            if (isSolved && isLarge)
            {
                Bound = Math.Min(Bound, Harvest(programme, choices));
            }

            yield return true;
        }

        Nodes++;
        if (generation.Status == ProgrammeStatus.Optimal && !isLarge)
        {
            Bound = Math.Min(Bound, Harvest(programme, choices));
        }
    }

    /// <summary>The ledger uses the oldest units first. So the dive may not use an arrival of a part whose older lots last.</summary>
    private IEnumerable<bool> DiveOldestFirst(WeekProgramme programme, OfferGeneration generation, Choices choices)
    {
        var lastLots = programme.Parts.Select((part, k) => (Component: k, Period: part.LastLotNeeded()))
            .Where(own => own.Period is not null)
            .ToImmutableDictionary(own => own.Component, own => own.Period!.Value);
        choices = choices with { LastUsedArrivals = lastLots };
        if (generation.Status == ProgrammeStatus.Optimal && lastLots.Count > 0)
        {
            foreach (bool step in SolveNode(generation, choices))
            {
                yield return step;
            }

            Consider(generation.Status == ProgrammeStatus.Optimal ? DraftOf(programme) : null, programme.Prices());
        }

        foreach (bool step in Dive(programme, generation, choices))
        {
            yield return step;
        }
    }

    /// <summary>
    /// Settles one open choice after another, until the solution is a plan. The duals show many choices that are surely worth paying
    /// for, and those take no solve of their own. When little work is left, several are settled at once.
    /// </summary>
    private IEnumerable<bool> Dive(WeekProgramme programme, OfferGeneration generation, Choices choices)
    {
        long lastNode = Nodes + ((isRough ? WorkOfADive / 10 : WorkOfADive) / programme.Size);
        while (generation.Status == ProgrammeStatus.Optimal && Open(programme, choices) is [_, ..] open)
        {
            double ifAllPaid = programme.Profit - open.Sum(choice => choice.Unpaid);
            var doubtful = Doubtful(programme, choices, open);
            var tried = doubtful.Take(1 + (int)(NodesOfAChoice * doubtful.Count / Math.Max(1, lastNode - Nodes))).ToList();
            var sure = open.Except(doubtful).Aggregate(choices, (own, choice) => (choice.AtFirstNeed ?? choice.Paying)(own));
            Choices[] ways = tried.Count == 0
                ? [sure]
                : [Avoiding(tried, sure), tried.Aggregate(sure, (own, choice) => choice.Paying(own))];

            // Where the budget cannot pay for what seemed sure, the dearest choice is avoided alone.
            (Choices Way, double Value) best = (open[0].Avoiding(choices), double.NegativeInfinity);
            foreach (var way in ways.TakeWhile(_ => best.Value < ifAllPaid))
            {
                foreach (bool step in SolveNode(generation, choices = way, isHasty: true))
                {
                    yield return step;
                }

                if (generation.Status == ProgrammeStatus.Optimal
                    && programme.Profit - Open(programme, way).Sum(choice => choice.Unpaid) is var value && value > best.Value)
                {
                    best = (way, value);
                }
            }

            foreach (bool step in best.Way == choices ? [] : SolveNode(generation, choices = best.Way, isHasty: true))
            {
                yield return step;
            }

            if (generation.Status == ProgrammeStatus.Optimal)
            {
                Consider(DraftOf(programme), programme.Prices());
            }
        }

        static Choices Avoiding(List<OpenChoice> all, Choices choices) => all.Aggregate(choices, (own, choice) => choice.Avoiding(own));
    }

    private List<OpenChoice> Open(WeekProgramme programme, Choices choices) => OpenChoice.In(programme, season, bound, choices);

    /// <summary>Returns the open choices that may be better avoided, the most likely first.</summary>
    private List<OpenChoice> Doubtful(WeekProgramme programme, Choices choices, List<OpenChoice> open)
    {
        var gains = open.Where(choice => choice.AtFirstNeed is null && choice.Unpaid > NoGain * Math.Abs(programme.Profit))
            .Select(choice => (Choice: choice, Gain: choice.Unpaid - LeastLossWithout(programme, choices, choice.Dropped)));
        return [.. gains.Where(own => own.Gain > 0).OrderByDescending(own => own.Gain / own.Choice.Unpaid).Select(own => own.Choice)];
    }

    /// <summary>Returns what the best offers lose without some products, at the last solution's duals.</summary>
    private double LeastLossWithout(WeekProgramme programme, Choices choices, int[] dropped) => dropped.Length == 0
        ? 0
        : programme.Stages.Sum(rows =>
        {
            var stage = rows.Stage;
            bool[] isAllowed = stage.AllowedUnder(choices);
            Array.ForEach(dropped, position => isAllowed[position] = stage.Forced.Contains(position));
            var margins = new Margins(rows.Margins(), new double[isAllowed.Length]);
            double rate = offers.At(stage.Choice, margins, isAllowed, stage.Forced, time: 0, Deadline)?.Rate.Initial ?? rows.Rate;
            return stage.Customers * Math.Max(0, rows.Rate - rate);
        });

    /// <summary>Branch and bound, best bound first. A node that is closed still counts with its bound.</summary>
    private IEnumerable<bool> Branch(WeekProgramme programme, OfferGeneration generation, Choices root)
    {
        PriorityQueue<(Choices Choices, double Profit), double> open = new([((root, double.PositiveInfinity), -Bound)]);
        double closedBound = double.NegativeInfinity;
        long workLeft = terms.Stalling is null ? long.MaxValue : WorkOfBranching;
        while ((workLeft > 0 || Best is null) && Bound > Cutoff && open.TryDequeue(out var node, out double priority))
        {
            double own = -priority;
            OpenChoice? dearest = null;
            if (node.Profit > Cutoff)
            {
                workLeft -= programme.Size;
                foreach (bool step in SolveNode(generation, node.Choices))
                {
                    yield return step;
                }

                bool isSolved = generation.Status == ProgrammeStatus.Optimal;
                own = isSolved ? Math.Min(own, Harvest(programme, node.Choices)) : own;
                own = generation.Status == ProgrammeStatus.Infeasible ? double.NegativeInfinity : own;
                dearest = isSolved && programme.Profit > Cutoff ? Open(programme, node.Choices).FirstOrDefault() : null;
            }

            if (dearest is null)
            {
                closedBound = Math.Max(closedBound, own);
            }
            else
            {
                open.Enqueue((dearest.Paying(node.Choices), programme.Profit), -own);
                open.Enqueue((dearest.Avoiding(node.Choices), programme.Profit), -own);
            }

            double openBound = open.TryPeek(out _, out double next) ? -next : double.MinValue;
            Bound = Math.Max(Math.Max(closedBound, openBound), mostProfit);
        }
    }

    private IEnumerable<bool> SolveNode(OfferGeneration generation, Choices choices, bool isHasty = false)
    {
        Nodes++;
        return generation.Solve(choices, isHasty);
    }

    private IEnumerable<bool> Finish()
    {
        if (Best is not { IsInterim: true } best)
        {
            yield break;
        }

        var simplifier = new Simplifier(season, new Draft(season.Lineup.ToPositions(best.SellUntil), best.Rota), best.Profit);
        foreach (bool step in isRough ? [] : simplifier.Run())
        {
            yield return step;
            Best = PlanOf(simplifier.Draft, simplifier.Profit, best.Prices);
        }

        Best = PlanOf(simplifier.Draft, simplifier.Profit, best.Prices) with { IsInterim = false };
    }

    /// <summary>Takes the plan of the last solution, and returns the bound that its duals give.</summary>
    private double Harvest(WeekProgramme programme, Choices choices)
    {
        var prices = programme.Prices();
        Consider(DraftOf(programme), prices);
        return bound.At(prices, choices, Deadline);
    }

    private Draft DraftOf(WeekProgramme programme) => Draft.Of(grid, programme.Stages.Select(rows => rows.Mix.Read()));

    /// <summary>A plan with duals takes the place of one as good that has none.</summary>
    private void Consider(Draft? draft, ShadowPrices? prices)
    {
        double slack = prices is not null && Best is { Prices: null } ? AsGood * Math.Abs(mostProfit) : 0;
        if (draft?.ProfitIn(season) is { } profit && profit > mostProfit - slack)
        {
            mostProfit = profit;
            Best = PlanOf(draft, profit, prices);
        }
        else if (Best is { Prices: null })
        {
            Best = Best with { Prices = prices };
        }
    }

    private WeeklyPlan PlanOf(Draft draft, double profit, ShadowPrices? prices) =>
        new(profit, season.Lineup.ToInputOrder(draft.SellUntil), draft.Rota, prices) { IsInterim = true };
}
