namespace Ato.Planning;

/// <summary>Says in plain words why each product sells from the start, takes over later, or is left out.</summary>
internal sealed class Reasons
{
    private readonly Lineup lineup;
    private readonly Season season;
    private readonly PlanStatus status;
    private readonly List<Stretch> stretches;
    private readonly bool budgetIsSpent;

    // The components of which one more unit would meet a limit.
    private readonly Dictionary<Component, string> obstacles;
    private readonly RunOuts runOuts;
    private readonly int[] firstStretch;
    private readonly Hull?[] hulls;

    public Reasons(Lineup lineup, Season season, Purchases purchases, PlanStatus status)
    {
        this.lineup = lineup;
        this.season = season;
        this.status = status;
        budgetIsSpent = purchases.Totals.Purchases >= lineup.Family.Budget * 0.999;
        obstacles = lineup.Family.Components.Zip(purchases.Components)
            .Select(c => (c.First, Limit: c.Second.Buy >= c.First.MaxPurchase * 0.999 ? "maxPurchase" : c.Second.Buy < c.First.MinOrder ? "minOrder" : ""))
            .Where(c => c.Limit.Length > 0).ToDictionary();
        runOuts = new RunOuts(lineup, season, purchases);
        stretches = [.. season.Stretches.Where(stretch => !stretch.IsSliver)];
        hulls = new Hull?[stretches.Count + 1];
        firstStretch = new int[lineup.Count + 1];
        Array.Fill(firstStretch, -1);
        for (int k = stretches.Count - 1; k >= 0; k--)
        {
            var stretch = stretches[k];
            foreach (var segment in stretch.Shares.Selling)
            {
                firstStretch[segment.Position] = k;
            }
        }
    }

    public double? FirstSale(int position) => firstStretch[position] < 0 ? null : stretches[firstStretch[position]].Start;

    public string For(int position) =>
        firstStretch[position] >= 0 ? $"{Opening(position)} {Closing(position)}"
        : season.SellUntil[position] > 0 ? $"In stock until {When(season.SellUntil[position])} only because of its minDuration: no customer chooses it."
        : $"Left out: {LeftOut(position)}.";

    private static bool Near(double x, double y) => Math.Abs(x - y) <= 1e-9 * Math.Min(Math.Abs(x), Math.Abs(y));

    private string When(double time) => lineup.Family.TimeInWords(time);

    private string Names(IEnumerable<int> positions) => Words.List(positions.Select(p => lineup[p].Id));

    private Segment SegmentOf(int position, int stretch) => stretches[stretch].Shares.Segments.First(s => s.Position == position);

    private string Opening(int position)
    {
        int stretch = firstStretch[position];
        var segment = SegmentOf(position, stretch);
        string share = $"{Words.Percent(segment.Share)} of potential customers";
        if (stretch == 0)
        {
            return $"Sells from the start to {share}, at a margin of {Words.Number(lineup.Margin[position])}.";
        }

        int[] before = [.. stretches[stretch - 1].Shares.Substitutes(segment).Select(s => s.Position)];
        return $"Takes over at {When(stretches[stretch].Start)} with {share}, who until then prefer {(before.Length > 0 ? Names(before) : "other products")}.";
    }

    private string Closing(int position)
    {
        var product = lineup[position];
        double end = season.SellUntil[position];
        string ends = $"Ends at {When(end)}";
        if (lineup.Family.SeasonLength is { } length && Near(end, length))
        {
            return "Lasts to the end of the season.";
        }

        if (Near(end, product.MaxDuration) || Near(end, product.MinDuration))
        {
            return $"{ends}, its {(Near(end, product.MaxDuration) ? "maxDuration" : "minDuration")}.";
        }

        if (runOuts.Ending(product, end) is { } runOut)
        {
            return $"{ends}, when {runOut}.";
        }

        if (Math.Abs((product.Holding * end) - product.Margin) <= (lineup.Family.HasPurchasingLimits ? 1e-4 : 1e-9) * product.Margin)
        {
            return $"{ends}, when holding its parts has used up its margin.";
        }

        if (status != PlanStatus.Optimal || lineup.Family.HasPurchasingLimits)
        {
            return status == PlanStatus.Paper ? $"{ends}, by the paper's equation 12."
                : status == PlanStatus.Feasible ? $"{ends} in the best plan found."
                : $"{ends}: within the purchasing limits, selling on would not pay.";
        }

        int last = firstStretch[position];
        while (last + 1 < stretches.Count && stretches[last].End < end * (1 - 1e-10))
        {
            last++;
        }

        int[] heirs = last + 1 < stretches.Count ? [.. stretches[last + 1].Shares.Substitutes(SegmentOf(position, last)).Select(s => s.Position)] : [];
        return heirs.Length > 0
            ? $"{ends}, when it pays better to let its customers switch to {Names(heirs)}."
            : $"{ends}, when selling on would lower the profit.";
    }

    private string LeftOut(int position)
    {
        var product = lineup[position];
        if (product.MaxDuration == 0)
        {
            return lineup.Family.SeasonLength == 0 ? "the season is over" : "its maxDuration is 0";
        }

        if (lineup.Customers.MassAbove(lineup.Type(0, position)) == 0)
        {
            return "no customer will pay its price for its quality";
        }

        if (lineup.BestMargin[position] <= 0)
        {
            return $"its parts cost {Words.Number(product.UnitCost)}, and it sells for only {Words.Number(product.Price)}";
        }

        int stretch = 0;
        while (stretch < stretches.Count && !WouldSell(position, HullOf(stretch).Points))
        {
            stretch++;
        }

        double time = stretch == 0 ? 0 : stretches[stretch - 1].End;
        return stretch == 0 ? Verdict(position, 0, 0)
            : Near(time, lineup.Family.SeasonLength ?? 0) ? $"customers prefer {Rivals(position, HullOf(stretch - 1).Points)} to the end of the season"
            : $"customers prefer {Rivals(position, HullOf(stretch - 1).Points)} until {When(time)}, and then {Verdict(position, stretch, time)}";
    }

    /// <summary>Why the product is not sold at the first time when customers would take it.</summary>
    private string Verdict(int position, int stretch, double time)
    {
        var product = lineup[position];
        var hull = HullOf(stretch);

        // Products often end just where this one stops paying, so rounding must not tip the comparisons.
        time *= 1 + 1e-9;
        return time >= product.MaxDuration ? "its maxDuration has passed"
            : lineup.BestMargin[position] <= product.Holding * time ? "holding its parts has used up its margin"
            : product.Parts.FirstOrDefault(part => part.Component is { OnHand: 0, MostBought: 0 }) is { } lacking ? $"no {lacking.Component.Id} can be had"
            : hull.Points.Length > 1 && !lineup.Family.HasPurchasingLimits && hull.Gain(position).At(time) <= 1e-9 * product.Price
                ? $"it would take customers from {Rivals(position, hull.Points)}, and earn no more than is lost there"
            : status == PlanStatus.Optimal && !lineup.Family.HasPurchasingLimits ? "it would add nothing to the profit"
            : status == PlanStatus.Paper ? "the paper's method does not offer it, though it would add profit"
            : status == PlanStatus.Optimal ? WithinLimits(position, hull.Points)
            : "the best plan found does without it";
    }

    private string WithinLimits(int position, ReadOnlySpan<int> hull)
    {
        var product = lineup[position];
        string[] weighing =
        [
            .. product.FixedCost > 0 ? [$"its fixed cost of {Words.Number(product.FixedCost)}"] : Array.Empty<string>(),
            .. budgetIsSpent ? ["the budget that it would use"] : Array.Empty<string>(),
            .. product.Parts.Select(part => part.Component).Where(obstacles.ContainsKey).Select(c => $"the {obstacles[c]} of {c.Id}"),
            .. hull.Length > 1 ? [$"the customers that it would take from {Rivals(position, hull)}"] : Array.Empty<string>(),
        ];
        return weighing.Length > 0 ? $"it would add no profit, counting {Words.List(weighing)}" : "it would add no profit";
    }

    private Hull HullOf(int stretch) => hulls[stretch] ??= Hull.Of(lineup, stretches.ElementAtOrDefault(stretch)?.Shares);

    private bool WouldSell(int position, ReadOnlySpan<int> hull)
    {
        int right = ~hull.BinarySearch(position), left = hull[right - 1];
        if (lineup.FirstTwin[left] == lineup.FirstTwin[position] || (right < hull.Length && lineup.FirstTwin[hull[right]] == lineup.FirstTwin[position]))
        {
            return true;
        }

        double slope = right < hull.Length ? lineup.Type(left, hull[right]) : lineup.Customers.Top;
        return lineup.Price[position] - lineup.Price[left] < slope * (lineup.Quality[position] - lineup.Quality[left]) * (1 - 1e-12);
    }

    /// <summary>The products that it competes with: one of the same quality, or else its neighbours in quality.</summary>
    private string Rivals(int position, ReadOnlySpan<int> hull)
    {
        int right = ~hull.BinarySearch(position);
        int below = hull[right - 1], above = right < hull.Length ? hull[right] : 0;
        return below == 0 && above == 0 ? "buying nothing"
            : lineup.Quality[below] == lineup.Quality[position] || above == 0 ? lineup[below].Id
            : lineup.Quality[above] == lineup.Quality[position] || below == 0 ? lineup[above].Id
            : $"{lineup[below].Id} and {lineup[above].Id}";
    }
}
