namespace Ato.Planning;

/// <summary>What some selling earns and draws on the limits. It is linear in the selling, so it can be mixed.</summary>
/// <param name="Earnings">Revenue less holding, plain components' costs, and the salvage that its use of limited ones forgoes.</param>
/// <param name="PlainSpend">What its plain components cost, which counts against the budget.</param>
/// <param name="Use">Of each limited component.</param>
internal sealed record Draw(double Earnings, double PlainSpend, double[] Use)
{
    public Draw Plus(Draw other, double factor = 1) =>
        new(Earnings + (factor * other.Earnings), PlainSpend + (factor * other.PlainSpend), [.. Use.Select((use, c) => use + (factor * other.Use[c]))]);
}

/// <summary>Multipliers: what one more unit of each limited component's supply, and of the budget, is taken to be worth.</summary>
internal sealed record Scarcity(double[] Components, double Budget)
{
    public Scarcity Toward(Scarcity other, double fraction) =>
        new([.. Components.Select((own, c) => double.Lerp(own, other.Components[c], fraction))], double.Lerp(Budget, other.Budget, fraction));
}

/// <summary>
/// A family's purchasing limits as the solver sees them. A component is limited if it has stock, a minimum order or a
/// maximum purchase. The others are plain, and each unit used costs the same.
/// </summary>
internal sealed class Supply
{
    /// <summary>A limit is met if it is passed by no more than rounding.</summary>
    private const double Rounding = 1 + 1e-12;

    public Supply(Lineup lineup)
    {
        Lineup = lineup;
        var family = lineup.Family;
        Limited = [.. family.Products.SelectMany(p => p.Parts).Select(part => part.Component).Distinct().Where(c => c.IsLimited)];
        var indices = Limited.Index().ToDictionary(c => c.Item, c => c.Index);
        IReadOnlyList<Part>[] bills = [[], .. Enumerable.Range(1, lineup.Count).Select(i => lineup[i].Parts)];
        Parts = [.. bills.Select(bill => bill.Where(part => part.Component.IsLimited).Select(part => (indices[part.Component], part.Count)).ToArray())];
        PlainCost = [.. bills.Select(bill => bill.Where(part => !part.Component.IsLimited).Sum(part => part.Count * part.Component.Cost))];
        Margin = [.. Parts.Select((own, i) => lineup.Price[i] - PlainCost[i] - own.Sum(part => part.Count * Limited[part.Component].Salvage))];
        var users = Parts.SelectMany((own, i) => own.Select(part => (part.Component, Position: i))).ToLookup(use => use.Component, use => use.Position);
        Users = [.. Limited.Select((_, k) => users[k].ToArray())];
        StockValue = family.Components.Sum(c => c.OnHand * c.Salvage);

        double customers = Math.Max(family.Demand * lineup.Horizon, Limits.SmallestNumber);
        MoneyScale = customers * family.Products.Max(p => p.Price + p.UnitCost + (p.Holding * lineup.Horizon));
        UseScales = new double[Limited.Length];
        foreach (var (component, count) in Parts.SelectMany(own => own))
        {
            UseScales[component] = Math.Max(UseScales[component], customers * count);
        }

        Floor = -2 * (MoneyScale + family.Products.Sum(p => p.FixedCost) + Limited.Sum(c => c.Cost * c.MinOrder));
    }

    public Lineup Lineup { get; }
    public Component[] Limited { get; }

    /// <summary>The limited components of each position, and the positions that use each limited component.</summary>
    public (int Component, double Count)[][] Parts { get; }

    public int[][] Users { get; }

    /// <summary>What each position's plain components cost.</summary>
    public double[] PlainCost { get; }

    /// <summary>Each position's price, less its plain cost and the salvage of its limited components.</summary>
    public double[] Margin { get; }

    /// <summary>What the stock on hand would fetch if none of it were used.</summary>
    public double StockValue { get; }

    /// <summary>The most money that a season can move, and the most of each limited component that it can use.</summary>
    public double MoneyScale { get; }

    public double[] UseScales { get; }

    /// <summary>Below every plan's profit, so a box with a lower bound holds no plan.</summary>
    public double Floor { get; }

    /// <summary>Whether a linear programme, which is dense, can have a row for each limited component.</summary>
    public bool FitsAProgramme => Limited.Length <= Limits.LimitedComponents;

    public Draw Nothing => new(0, 0, new double[Limited.Length]);

    /// <summary>Whether there is some amount of a limited component, its stock or its cap, to share out. Only then can its multiplier take any value.</summary>
    public bool IsRationed(int component) => Limited[component].OnHand > 0 || Limited[component].MostBought is > 0 and < double.PositiveInfinity;

    /// <summary>Each product's margin once scarcity is paid for. This is all that the limits change in the search for offers.</summary>
    public double[] Margins(Scarcity scarcity) =>
        [.. Parts.Select((own, i) => Margin[i] - (scarcity.Budget * PlainCost[i]) - own.Sum(part => part.Count * scarcity.Components[part.Component]))];

    /// <summary>The draw of selling these units of each position, before holding.</summary>
    public Draw DrawOf(IEnumerable<(int Position, double Units)> sales)
    {
        var (earnings, spend, use) = (0.0, 0.0, new double[Limited.Length]);
        foreach (var (position, units) in sales)
        {
            (earnings, spend) = (earnings + (units * Margin[position]), spend + (units * PlainCost[position]));
            foreach (var (component, count) in Parts[position])
            {
                use[component] += units * count;
            }
        }

        return new Draw(earnings, spend, use);
    }

    /// <summary>A plan's use of each limited component.</summary>
    public double[] Use(double[] sellUntil) => DrawOf(new Season(Lineup, sellUntil).Units.Index()).Use;

    /// <summary>A plan's true profit; null if it passes a limit. Products that sell nothing are dropped from it, to save their fixed costs.</summary>
    public double? Profit(double[] sellUntil)
    {
        var season = new Season(Lineup, sellUntil);
        for (int i = 1; i < sellUntil.Length; i++)
        {
            sellUntil[i] = season.Units[i] == 0 && Lineup.Earliest[i] == 0 ? 0 : sellUntil[i];
        }

        return ProfitOf(season);
    }

    /// <summary>Gives a plan to the incumbent, if it is within the limits.</summary>
    public void Offer(double[] sellUntil, Incumbent incumbent)
    {
        if (Profit(sellUntil) is { } profit)
        {
            incumbent.Consider(sellUntil, profit);
        }
    }

    public double? ProfitOf(Season season)
    {
        var purchases = new Purchases(Lineup, season);
        return IsOverBudget(purchases) || Overbought(purchases).Any() ? null : purchases.Profit;
    }

    public bool IsOverBudget(Purchases purchases) => purchases.Totals.Purchases > Lineup.Family.Budget * Rounding;

    public IEnumerable<(Component Component, PlannedComponent Line)> Overbought(Purchases purchases) =>
        Lineup.Family.Components.Zip(purchases.Components).Where(c => c.Second.Buy > c.First.MaxPurchase * Rounding);
}
