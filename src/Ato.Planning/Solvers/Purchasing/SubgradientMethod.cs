using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// Lowers a box's bound by the subgradient method (Held, Wolfe and Crowder, 1974): a multiplier rises while its limit is passed, and
/// falls while it is slack. It comes near the best bound in a few hundred steps however many limits there are, but does not reach it
/// as <see cref="ColumnGeneration"/> does.
/// </summary>
/// <remarks>
/// Products are such close substitutes that a resource's use jumps between nothing and many times its stock. So the steps are
/// averaged and scaled as in Adam (Kingma and Ba, 2015).
/// </remarks>
internal sealed class SubgradientMethod(LagrangianRelaxation dual, Stint stint)
{
    // These are Adam's decay rates, β1 for the mean and β2 for the mean square.
    private const double MeanDecay = 0.7;
    private const double SquareDecay = 0.99;

    // The first step is a fraction of each multiplier's range. The more products compete, the smaller the difference that sends all
    // customers from one to another, so the fraction falls with the number of limits. It then shrinks geometrically to the last step.
    private const double FirstStepTimesLimits = 4;
    private const double SmallestFirstStep = 0.004;
    private const double LargestFirstStep = 0.05;
    private const double WarmToColdStep = 0.25;
    private const double LastToFirstStep = 0.01;

    // A cold start takes these steps and half a step more for each limit, within this share of the time that is left.
    private const int ColdSteps = 300;
    private const int WarmSteps = 40;
    private const double ShareOfTime = 0.4;

    /// <summary>Four rounds solve the season at 17 instants, which is close enough to steer by.</summary>
    private const int RoughRounds = 4;

    private const int ColumnsKept = 100;
    private const int ColumnsMixed = 4;

    /// <summary>A unit of the budget is taken to earn at most this, even in a product that costs almost nothing.</summary>
    private const double HighestReturn = 10;

    private readonly LimitModel model = dual.Model;
    private readonly PurchaseBounds bounds = dual.Purchases;
    private readonly Checkpointer checkpoints = stint.Checkpoints;
    private Queue<Column> recent = [];

    /// <summary>The last columns, which lie around the best multipliers.</summary>
    public IReadOnlyCollection<Column> RecentColumns => recent;

    public bool IsResuming => checkpoints.IsResuming<LevelSearch>() || checkpoints.IsResuming<SubgradientInProgress>();

    /// <summary>Returns the last few columns in equal parts, or null if time ran out before the first.</summary>
    public MasterSolution? Solution()
    {
        var last = recent.TakeLast(ColumnsMixed).ToList();
        if (last.Count == 0)
        {
            return null;
        }

        double[] bought = [.. Enumerable.Range(0, model.Count).Select(k => BoughtFor(k, last.Average(column => column.Use.Resources[k])))];
        return new MasterSolution([.. last.Select(column => (column.Phases, 1.0))], bought);
    }

    /// <param name="isWarm">Whether the box's multipliers come from its parent, and need only small changes.</param>
    /// <param name="isDone">Ends the method early.</param>
    public void Run(bool isWarm, Func<bool> isDone)
    {
        // In this and the arrays like it, the budget comes after the resources.
        double[] ranges = [.. Enumerable.Range(0, model.Count).Select(RangeOf), RangeOfBudget()];
        using var kept = stint.Keep(() => Begin(isWarm, ranges));
        var state = kept.Value;
        recent = state.Recent;
        double coldStep = Math.Clamp(FirstStepTimesLimits / model.Count, SmallestFirstStep, LargestFirstStep);
        double firstStep = coldStep * (isWarm ? WarmToColdStep : 1);
        while (state.Schedule.Progress(stint.Deadline) is { } progress)
        {
            if (isDone() || dual.Solve(state.Multipliers, RoughRounds) is not { } column)
            {
                return;
            }

            Keep(column);
            state.Schedule.StepsTaken++;
            double stepSize = firstStep * Math.Pow(LastToFirstStep, progress);
            double[] moves = AdamMoves(state, Subgradient(state.Multipliers, column.Use), stepSize, ranges);
            state.Multipliers = Move(state.Multipliers, moves);
        }

        if (dual.Solve(dual.Multipliers, 2 * RoughRounds) is { } finest)
        {
            Keep(finest);
        }
    }

    /// <summary>Updates the moving averages, and returns how far each multiplier should move.</summary>
    private static double[] AdamMoves(SubgradientInProgress state, double[] subgradient, double step, double[] ranges)
    {
        long steps = state.Schedule.StepsTaken;
        double unbiasedStep = step * Math.Sqrt(1 - Math.Pow(SquareDecay, steps)) / (1 - Math.Pow(MeanDecay, steps));
        double[] moves = new double[subgradient.Length];
        for (int k = 0; k < moves.Length; k++)
        {
            state.Mean[k] = double.Lerp(subgradient[k], state.Mean[k], MeanDecay);
            state.MeanSquare[k] = double.Lerp(subgradient[k] * subgradient[k], state.MeanSquare[k], SquareDecay);
            moves[k] = state.MeanSquare[k] > 0 ? unbiasedStep * ranges[k] * state.Mean[k] / Math.Sqrt(state.MeanSquare[k]) : 0;
        }

        return moves;
    }

    private SubgradientInProgress Begin(bool isWarm, double[] ranges)
    {
        if (!isWarm)
        {
            FindCommonLevel(ranges);
        }

        var schedule = Schedule.Of(isWarm ? WarmSteps : ColdSteps + (model.Count / 2), stint.Deadline, ShareOfTime);
        return new SubgradientInProgress(schedule, new double[ranges.Length], new double[ranges.Length], [])
        {
            Multipliers = dual.Multipliers,
        };
    }

    /// <summary>Moves all multipliers together, to give a cold start a good first guess.</summary>
    private void FindCommonLevel(double[] ranges)
    {
        using var kept = stint.Keep(() => new LevelSearch());
        var search = kept.Value;
        while (search.Next() is { } level)
        {
            var multipliers = new Multipliers([.. Enumerable.Range(0, model.Count).Select(k => AtLevel(k, level, ranges[k]))], 0);
            search.Record(level, dual.Solve(multipliers, RoughRounds)?.Bound ?? double.PositiveInfinity);
        }
    }

    private double AtLevel(int resource, double level, double range)
    {
        double breakEven = model.BreakEven(resource, 0);
        if (level > 1)
        {
            // A shared component stays at its break-even, so that a product's margin is not taken away twice.
            bool isShared = model.Season.Bills.Users[model.ComponentOf(resource)].Length > 1;
            return isShared ? breakEven : double.Lerp(breakEven, Math.Max(range, breakEven), level - 1);
        }

        // A resource with no stock must be bought, whatever the level.
        return model.Terms[resource].Stock + bounds.Least[resource] > 0 ? level * breakEven : breakEven;
    }

    /// <summary>Returns how far some sales pass each limit and then the budget, given what is bought at these multipliers.</summary>
    private double[] Subgradient(Multipliers multipliers, ResourceUse use)
    {
        double[] excesses = new double[model.Count + 1];
        double spend = use.PlainSpend;
        for (int k = 0; k < model.Count; k++)
        {
            bool isCapped = double.IsFinite(bounds.Most[k]);
            double bought = (multipliers.Resources[k] - model.BreakEven(k, multipliers.Budget)) switch
            {
                < 0 => bounds.Least[k],
                > 0 when isCapped => bounds.Most[k],
                _ => BoughtFor(k, use.Resources[k]),
            };
            excesses[k] = use.Resources[k] - model.Terms[k].Stock - (isCapped ? bought : bounds.Least[k]);
            spend += model.Terms[k].Cost * (bought - bounds.Least[k]);
        }

        excesses[^1] = bounds.BudgetLeft is { } budget ? spend - budget : 0;
        return excesses;
    }

    /// <summary>
    /// The bound has a kink where a multiplier is at its break-even. So one stops there, and above it moves with the budget's.
    /// </summary>
    private Multipliers Move(Multipliers from, double[] moves)
    {
        double budget = Math.Max(0, from.Budget + moves[^1]);
        double[] resources = new double[model.Count];
        for (int k = 0; k < resources.Length; k++)
        {
            double before = from.Resources[k] - model.BreakEven(k, from.Budget);
            double after = before + moves[k];
            double moved = before < 0 ? from.Resources[k] + moves[k] : model.BreakEven(k, budget) + after;
            bool crossesTheKink = before * after < 0 && bounds.Most[k] > bounds.Least[k];
            resources[k] = Math.Max(0, crossesTheKink ? model.BreakEven(k, budget) : moved);
        }

        return bounds.Project(new Multipliers(resources, budget));
    }

    private void Keep(Column column)
    {
        recent.Enqueue(column);
        if (recent.Count > ColumnsKept)
        {
            recent.Dequeue();
        }
    }

    private double BoughtFor(int resource, double use) =>
        Math.Clamp(use - model.Terms[resource].Stock, bounds.Least[resource], Math.Max(bounds.Least[resource], bounds.Most[resource]));

    /// <summary>A multiplier need rise only until buying pays, or else until no product that uses its component earns anything.</summary>
    private double RangeOf(int resource)
    {
        if (double.IsInfinity(bounds.Most[resource]) && model.BreakEven(resource, 0) > 0)
        {
            return model.BreakEven(resource, 0);
        }

        var bills = model.Season.Bills;
        int supplied = model.ComponentOf(resource);
        return bills.Users[supplied].Max(user =>
            Math.Abs(model.NetMargins[user]) / bills.LimitedParts[user].First(part => part.Component == supplied).Count);
    }

    private double RangeOfBudget() =>
        model.Season.Family.Products.Max(p => p.UnitCost > 0 ? Math.Clamp(p.BestMargin / p.UnitCost, 0, HighestReturn) : 0);

    /// <param name="Mean">The moving average of the subgradient.</param>
    private sealed record SubgradientInProgress(Schedule Schedule, double[] Mean, double[] MeanSquare, Queue<Column> Recent)
    {
        public required Multipliers Multipliers { get; set; }
    }
}
