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

    // Solving a node costs about the size of the programme. A dive, and a branching with no time limit, each get this much of that work.
    private const long WorkOfADive = 1_500_000;
    private const long WorkOfBranching = 300_000;

    private readonly WeekGrid grid;
    private readonly Season season;
    private readonly SearchTerms terms;
    private readonly bool isRough;
    private readonly BestOffers offers = new();
    private readonly WeekBound bound;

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

    private double Cutoff => Best is { } best ? best.Profit + (Math.Max(NoGain, terms.Gap) * Math.Abs(best.Profit)) : double.NegativeInfinity;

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
        Log.Line($"start {grid.Stages.Length} stages {season.Periods.Length} periods");
        var choices = Choices.Given(season);
        var plain = bound.PlainPrices();
        int[][] plainOffers = Array.ConvertAll(grid.Stages, stage => PlainOffer(stage, plain));
        Consider(Draft.Of(grid, plainOffers.Select(offer => new List<(double, int[])> { (1, offer) })).Shortened(season), prices: null);
        Bound = bound.At(plain, choices, Deadline);
        yield return true;

        using var programme = new WeekProgramme(grid, bound);
        var generation = new OfferGeneration(programme, offers, () => Deadline);
        generation.Seed(plainOffers);
        Log.Line("built");
        foreach (bool step in SolveRoot(programme, generation, choices))
        {
            yield return step;
        }

        if (generation.Status == ProgrammeStatus.Optimal && OpenChoice.In(programme, season, bound, choices).Count > 0)
        {
            foreach (bool step in Dive(programme, generation, choices).Concat(isRough || !terms.MayBranch ? [] : Branch(programme, generation, choices)))
            {
                yield return step;
            }
        }

        Log.Line($"solved {Best?.Profit} {Bound}");
        foreach (bool step in Finish())
        {
            yield return step;
        }

        Log.Line($"done {Best?.Profit}");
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
        bool isLarge = programme.Size > WorkOfBranching / 30;
        foreach (bool isSolved in generation.Solve(choices))
        {
            if (isSolved && isLarge)
            {
                Bound = Math.Min(Bound, Harvest(programme, choices));
            }

            yield return true;
        }

        Nodes++;
        if (generation.Status == ProgrammeStatus.Optimal)
        {
            Bound = Math.Min(Bound, Harvest(programme, choices));
        }
    }

    /// <summary>
    /// Tries to avoid the dearest open choice, and pays for it if that earns less. The duals show many choices that are surely worth
    /// paying for, and those take no solve.
    /// </summary>
    private IEnumerable<bool> Dive(WeekProgramme programme, OfferGeneration generation, Choices choices)
    {
        long workLeft = isRough ? WorkOfADive / 10 : WorkOfADive;
        while (generation.Status == ProgrammeStatus.Optimal && OpenChoice.In(programme, season, bound, choices) is [_, ..] open)
        {
            double paid = programme.Profit - open.Sum(choice => choice.Unpaid);
            var doubtful = workLeft > 0 ? Doubtful(programme, choices, open) : [];
            var tried = doubtful.FirstOrDefault();
            var next = open.Except(doubtful).Aggregate(choices, (own, choice) => (choice.AtFirstNeed ?? choice.Paying)(own));
            foreach (var way in tried is null ? [next] : new[] { tried.Avoiding(next), tried.Paying(next) })
            {
                choices = way;
                workLeft -= programme.Size;
                foreach (bool step in SolveNode(generation, choices))
                {
                    yield return step;
                }

                if (generation.Status == ProgrammeStatus.Optimal
                    && programme.Profit - OpenChoice.In(programme, season, bound, choices).Sum(choice => choice.Unpaid) >= paid)
                {
                    break;
                }
            }

            if (generation.Status == ProgrammeStatus.Optimal)
            {
                Consider(DraftOf(programme), programme.Prices());
            }
        }
    }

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
            bool[] isAllowed = [.. stage.IsAllowed.Select((allowed, position) => allowed && !choices.IsLeftOut(position))];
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
                own = Math.Min(own, isSolved ? Harvest(programme, node.Choices) : generation.Status == ProgrammeStatus.Infeasible ? double.NegativeInfinity : own);
                dearest = isSolved && programme.Profit > Cutoff ? OpenChoice.In(programme, season, bound, node.Choices).FirstOrDefault() : null;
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

            Bound = Math.Max(Math.Max(closedBound, open.TryPeek(out _, out double next) ? -next : closedBound), Best?.Profit ?? double.MinValue);
        }
    }

    private IEnumerable<bool> SolveNode(OfferGeneration generation, Choices choices)
    {
        Nodes++;
        return generation.Solve(choices);
    }

    private IEnumerable<bool> Finish()
    {
        if (Best is not { } best)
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
        double found = bound.At(prices, choices, Deadline);
        Log.Line($"harvest lp {programme.Profit:0} best {Best?.Profit:0} bound {found:0}");
        return found;
    }

    private Draft DraftOf(WeekProgramme programme) => Draft.Of(grid, programme.Stages.Select(rows => rows.Mix.Read()));

    /// <summary>A plan with duals takes the place of one as good that has none.</summary>
    private void Consider(Draft? draft, ShadowPrices? prices)
    {
        if (draft?.ProfitIn(season) is { } profit && (Best is null || profit > Best.Profit))
        {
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
