using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>The neighbourhood that annealing searches: random changes to how long one or two products sell.</summary>
/// <param name="favoured">The products that are most likely to sell past their stock.</param>
internal sealed class AnnealingMoves(Season season, Random random, int[] favoured)
{
    /// <summary>One move in this many also changes a product nearby in the lineup, which is likely to be a close substitute.</summary>
    private const int MovesPerPair = 4;

    /// <summary>On a calendar, one new deadline in this many moves to the nearest date.</summary>
    private const int MovesPerDate = 3;

    private const int NearbyPositions = 3;

    // In mid-season nearly all products just sell their stock, and the profit turns on the few that sell more or less. So one move in
    // the first number is aimed at those few, and one of those in the second hands such a product's role to another.
    private const int MovesPerAimed = 2;
    private const int AimedPerHandOver = 3;

    /// <summary>A role is handed on within this part of the lineup.</summary>
    private const double FarthestHandOver = 0.15;

    /// <summary>A step's size is spread evenly on a logarithmic scale, from this up to 1.</summary>
    private const double SmallestStep = 0.003;

    /// <summary>A step of 1 multiplies a component's use limit by this.</summary>
    private const double LargestUseFactor = 4;

    /// <summary>A use limit that is scaled starts from at least this part of the stock, so that it can leave 0.</summary>
    private const double LeastPartOfStock = 0.1;

    // A move that is listed twice is drawn twice as often. Those on a use limit come last, since not every product has one.
    private const int MovesOnDeadlines = 5;

    private static readonly Move[] Moves =
    [
        Move.OfferOrDrop, Move.ShiftDeadline, Move.ShiftDeadline, Move.EndWithAnother, Move.ShiftGroup,
        Move.SellUpToALimit, Move.SellUpToALimit, Move.ScaleLevel,
    ];

    // The sell-out times and the use of components under the rules that were last accepted.
    private readonly double[] ends = new double[season.Count + 1];
    private readonly double[] used = new double[season.Bills.Limited.Length];

    /// <summary>The products that are on offer under those rules, and do not end just as their stock does.</summary>
    private readonly List<int> exceptions = [];

    private bool aims;

    private enum Move
    {
        OfferOrDrop,
        ShiftDeadline,

        /// <summary>Best plans often end several products together.</summary>
        EndWithAnother,

        /// <summary>Moves all the products that end together.</summary>
        ShiftGroup,

        /// <summary>Sells just the stock, or the stock and one minimum order.</summary>
        SellUpToALimit,

        ScaleLevel,
    }

    /// <summary>Takes the plan that was evaluated last as the one that moves start from.</summary>
    public void StartFrom(SellOutEvaluator evaluator)
    {
        evaluator.SellUntil.CopyTo(ends, 0);
        evaluator.Use.CopyTo(used, 0);
        exceptions.Clear();
        int sellStock = 0;
        for (int position = 1; position < ends.Length; position++)
        {
            if (SellsJustItsStock(position))
            {
                sellStock++;
            }
            else if (ends[position] > 0 || OwnStockOf(position) is not null)
            {
                exceptions.Add(position);
            }
        }

        aims = exceptions.Count > 0 && sellStock > exceptions.Count;
    }

    public void Change(StopRules rules)
    {
        bool isAimed = aims && random.Next(MovesPerAimed) == 0;
        int position = isAimed ? exceptions[random.Next(exceptions.Count)] : AnyPosition();
        if (isAimed && random.Next(AimedPerHandOver) == 0)
        {
            HandOver(rules, position);
            return;
        }

        Change(rules, position);
        if (random.Next(MovesPerPair) == 0)
        {
            Change(rules, PositionNear(position));
        }
    }

    private void Change(StopRules rules, int position)
    {
        var parts = season.Bills.LimitedParts[position];
        int? component = parts.Length > 0 ? parts[random.Next(parts.Length)].Component : null;
        double step = (FlipCoin() ? 1 : -1) * Math.Pow(SmallestStep, random.NextDouble());
        double end = ends[position];
        switch (Moves[random.Next(component is null ? MovesOnDeadlines : Moves.Length)])
        {
            case Move.OfferOrDrop:
                SetDeadline(rules, position, component, end > 0 ? 0 : season.Latest[position] * random.NextDouble());
                break;
            case Move.ShiftDeadline:
                SetDeadline(rules, position, component, end + (step * season.Horizon / 2));
                break;
            case Move.EndWithAnother:
                SetDeadline(rules, position, component, ends[FlipCoin() ? AnyPosition() : PositionNear(position)]);
                rules.Turns[position] = rules.Turns[PositionNear(position)] + step;
                break;
            case Move.ShiftGroup:
                ShiftGroup(rules, end, step * season.Horizon / 4);
                break;
            case Move.SellUpToALimit:
                var terms = season.Bills.Terms[component!.Value];
                SetUseLimit(rules, position, component.Value, terms.Stock + (terms.Stock > 0 && FlipCoin() ? 0 : terms.MinOrder));
                break;
            case Move.ScaleLevel:
                double useLimit = Math.Max(used[component!.Value], LeastPartOfStock * season.Bills.Terms[component.Value].Stock);
                SetUseLimit(rules, position, component.Value, useLimit * Math.Pow(LargestUseFactor, step));
                break;
        }
    }

    /// <summary>Returns the first of a product's limited components that has stock and no other user.</summary>
    private int? OwnStockOf(int position)
    {
        foreach (var (component, _) in season.Bills.LimitedParts[position])
        {
            if (season.Bills.Terms[component].Stock > 0 && season.Bills.Users[component].Length == 1)
            {
                return component;
            }
        }

        return null;
    }

    private bool SellsJustItsStock(int position) =>
        OwnStockOf(position) is { } k && Math.Abs(used[k] - season.Bills.Terms[k].Stock) <= StopRuleMaker.AtLimit * used[k];

    /// <summary>One product goes back to selling just its stock, and another takes its deadline.</summary>
    private void HandOver(StopRules rules, int position)
    {
        double farthest = Math.Max(NearbyPositions, FarthestHandOver * season.Count);
        int distance = (int)Math.Pow(farthest + 1, random.NextDouble());
        int nearby = Math.Clamp(position + (FlipCoin() ? distance : -distance), 1, season.Count);
        int successor = favoured.Length > 0 && FlipCoin() ? favoured[random.Next(favoured.Length)] : nearby;
        if (OwnStockOf(position) is { } own)
        {
            SetUseLimit(rules, position, own, season.Bills.Terms[own].Stock);
        }
        else
        {
            rules.Deadlines[position] = 0;
        }

        SetDeadline(rules, successor, OwnStockOf(successor), ends[position]);
    }

    /// <summary>A later deadline also lifts the use limit of one of the product's components, which might otherwise end it first.</summary>
    private void SetDeadline(StopRules rules, int position, int? component, double time)
    {
        if (season.Periods.Length > 1 && random.Next(MovesPerDate) == 0)
        {
            // The profit has a kink at each date of the calendar, so a best time often lies on one.
            var period = season.PeriodAt(time);
            time = time - period.Start < period.End - time ? period.Start : period.End;
        }

        rules.Deadlines[position] = time;
        if (component is { } k && time > ends[position])
        {
            rules.UseLimits[k] = StopRuleMaker.HighestUse(season.Bills.Terms[k]);
        }
    }

    private void SetUseLimit(StopRules rules, int position, int component, double useLimit)
    {
        rules.UseLimits[component] = Math.Min(useLimit, StopRuleMaker.HighestUse(season.Bills.Terms[component]));
        rules.Deadlines[position] = season.Latest[position];
    }

    private void ShiftGroup(StopRules rules, double end, double shift)
    {
        for (int position = 1; position < ends.Length && end > 0; position++)
        {
            if (ends[position] == end)
            {
                rules.Deadlines[position] = end + shift;
            }
        }
    }

    private bool FlipCoin() => random.Next(2) == 0;

    private int AnyPosition() => 1 + random.Next(season.Count);

    private int PositionNear(int position) => Math.Clamp(position + random.Next(-NearbyPositions, NearbyPositions + 1), 1, season.Count);
}
