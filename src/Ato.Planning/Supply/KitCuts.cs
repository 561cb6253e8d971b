namespace Ato.Planning.Supply;

/// <summary>
/// Takes kits out of a plan until its orders, in whole packs, keep to the caps and the budget. Each order covers the kits that are left.
/// </summary>
/// <remarks>
/// For the budget this is the greedy rule of a knapsack: make the cut that loses least for the money that it frees, until the orders
/// fit, and then put back what fits again. A cut is of one product, or of all that use one component.
/// </remarks>
internal sealed class KitCuts
{
    /// <summary>A cut is sized to save a pack of one of this many parts, those whose packs cost most.</summary>
    private const int MostPartsTried = 8;

    private const int Bisections = 48;

    /// <summary>A need below this part of the whole use is what rounding has left of it.</summary>
    private const double NoNeed = 1e-9;

    private readonly Family family;
    private readonly Kits[] kits;
    private readonly PackTerms[] terms;

    // These go by component. The use may include a buffer, and then a kit takes its part of that along.
    private readonly double[] needs;
    private readonly double[] use;
    private readonly double[] bufferFactors;
    private readonly int[][] users;

    // The units that have been taken out of each product.
    private readonly double[] cut;
    private double excess;

    /// <param name="needs">What must be bought of each component, without what a minimum order adds.</param>
    /// <param name="use">The use of each component that the plan allows for.</param>
    public KitCuts(Family family, double[] needs, double[] use, Kits[] kits)
    {
        this.family = family;
        this.kits = kits;
        this.use = use;
        terms = [.. family.Components.Select(PackTerms.Of)];
        cut = new double[kits.Length];
        var lines = kits.Index()
            .Where(product => product.Item.Units > 0)
            .SelectMany(product => product.Item.Parts, (product, line) => (Product: product.Index, line.Component, line.Count))
            .ToLookup(line => line.Component);
        users = [.. needs.Select((_, k) => lines[k].Select(line => line.Product).ToArray())];
        bufferFactors = [.. use.Select((own, k) => own / lines[k].Sum(line => line.Count * kits[line.Product].Units))];
        this.needs = [.. needs.Select((need, k) => users[k].Length > 0 ? need : 0)];
        Orders = [.. this.needs.Select((need, k) => Covering(k, need))];
        excess = Orders.Select((order, k) => order * family.Components[k].Cost).Sum() - MostSpend(family);
    }

    /// <summary>The season's order of each component.</summary>
    public double[] Orders { get; }

    /// <summary>Returns the budget, with room for the rounding of a sum.</summary>
    public static double MostSpend(Family family) => (family.Budget ?? double.PositiveInfinity) * (1 + PurchaseTerms.Rounding);

    public void KeepToLimits()
    {
        // Promised units go only when nothing else is left to cut.
        foreach (bool keepsPromises in (bool[])[true, false])
        {
            KeepToCaps(keepsPromises);
        }

        foreach (bool keepsPromises in (bool[])[true, false])
        {
            KeepToBudget(keepsPromises);
        }

        PutBackWhatFits();
    }

    private void KeepToCaps(bool keepsPromises)
    {
        for (int k = 0; k < Orders.Length; k++)
        {
            if (Orders[k] > terms[k].Most && CutOf(users[k], keepsPromises) is var change && change.Falls.TryGetValue(k, out double fall))
            {
                Apply(change, Math.Min(1, (needs[k] - terms[k].Most) / fall));
            }
        }
    }

    /// <summary>A cut's loss changes little when others are made, so only the best in the queue is worked out again.</summary>
    private void KeepToBudget(bool keepsPromises)
    {
        var single = Enumerable.Range(0, kits.Length).Select(product => new[] { product });
        var shared = users.Where((own, k) => own.Length > 1 && Orders[k] > 0);
        PriorityQueue<int[], double> groups = new(single.Concat(shared).Select(group => (group, double.NegativeInfinity)));
        while (excess > 0 && groups.TryDequeue(out int[]? group, out _))
        {
            var change = CutOf(group, keepsPromises);
            if (BestSize(change) is not var (fraction, lossPerMoney))
            {
                continue;
            }

            if (!groups.TryPeek(out _, out double next) || lossPerMoney <= next)
            {
                Apply(change, fraction);
            }

            groups.Enqueue(group, lossPerMoney);
        }

        // Parts that several products share may be saved by no cut but that of them all.
        if (excess > 0)
        {
            var all = CutOf([.. Enumerable.Range(0, kits.Length)], keepsPromises);
            Apply(all, Bisect(fraction => Saving(all, fraction) >= excess).Above);
        }
    }

    /// <summary>Returns the part of a cut that loses least for the money that it frees, or null if none frees any.</summary>
    private (double Fraction, double LossPerMoney)? BestSize(Change change)
    {
        var packSavers = change.Falls
            .Where(part => Orders[part.Key] > 0)
            .OrderByDescending(part => (Orders[part.Key] - NextLower(part.Key)) * family.Components[part.Key].Cost)
            .Take(MostPartsTried)
            .Select(part => (needs[part.Key] - NextLower(part.Key)) / part.Value);
        var sizes = packSavers.Where(fraction => fraction < 1)
            .Append(Saving(change, 1) >= excess ? Bisect(fraction => Saving(change, fraction) >= excess).Above : 1)
            .Where(fraction => Saving(change, fraction) > 0)
            .Select(fraction => (fraction, LossPerMoney: Loss(change, fraction) / Math.Min(excess, Saving(change, fraction))))
            .ToList();
        return sizes.Count > 0 ? sizes.MinBy(size => size.LossPerMoney) : null;
    }

    private void PutBackWhatFits()
    {
        foreach (int product in Enumerable.Range(0, kits.Length).Where(own => cut[own] > 0).OrderByDescending(own => kits[own].Worth))
        {
            var change = ChangeOf([(product, -cut[product])]);
            double fraction = Fits(change, 1) ? 1 : Bisect(part => !Fits(change, part)).Below;
            if (Loss(change, fraction) < 0)
            {
                Apply(change, fraction);
            }
        }
    }

    /// <summary>Returns the two sides of the fraction from which on a test holds.</summary>
    private static (double Below, double Above) Bisect(Func<double, bool> holds)
    {
        double below = 0;
        double above = 1;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (below + above) / 2;
            (below, above) = holds(middle) ? (below, middle) : (middle, above);
        }

        return (below, above);
    }

    /// <summary>Returns the change that takes out all that is left of some products.</summary>
    private Change CutOf(int[] products, bool keepsPromises) => ChangeOf(
    [
        .. products.Select(own => (own, Units: kits[own].Units - cut[own] - (keepsPromises ? kits[own].Promised : 0)))
            .Where(own => own.Units > 0),
    ]);

    private Change ChangeOf((int Product, double Units)[] fewer)
    {
        Dictionary<int, double> falls = [];
        double worth = 0;
        foreach (var (product, units) in fewer)
        {
            worth += units * kits[product].Worth;
            foreach (var (k, count) in kits[product].Parts)
            {
                falls[k] = falls.GetValueOrDefault(k) + (units * count * bufferFactors[k]);
                worth -= units * count * family.Components[k].Salvage;
            }
        }

        return new Change(fewer, falls, worth);
    }

    private void Apply(Change change, double fraction)
    {
        excess -= Saving(change, fraction);
        Array.ForEach(change.Fewer, own => cut[own.Product] += fraction * own.Units);
        foreach (var (k, fall) in change.Falls)
        {
            needs[k] -= fraction * fall;
            Orders[k] = Covering(k, needs[k]);
        }
    }

    private bool Fits(Change change, double fraction) =>
        Saving(change, fraction) >= excess && change.Falls.All(part => OrderAfter(part, fraction) <= terms[part.Key].Most);

    private double Saving(Change change, double fraction) =>
        change.Falls.Sum(part => (Orders[part.Key] - OrderAfter(part, fraction)) * family.Components[part.Key].Cost);

    /// <summary>Returns the sales that a change loses, less what it saves in purchases that would not have come back as salvage.</summary>
    private double Loss(Change change, double fraction) => (fraction * change.Worth) - change.Falls.Sum(part =>
        (Orders[part.Key] - OrderAfter(part, fraction)) * (family.Components[part.Key].Cost - family.Components[part.Key].Salvage));

    private double OrderAfter(KeyValuePair<int, double> part, double fraction) =>
        Covering(part.Key, needs[part.Key] - (fraction * part.Value));

    private double Covering(int component, double need) => terms[component].Covering(need - (NoNeed * use[component]));

    private double NextLower(int component) => terms[component].Within(Orders[component] - terms[component].Pack);

    /// <summary>Fewer kits of some products, or more where the units are negative.</summary>
    /// <param name="Falls">How far the need of each component falls.</param>
    /// <param name="Worth">The sales that are lost, less the salvage of the parts that they leave.</param>
    private sealed record Change((int Product, double Units)[] Fewer, Dictionary<int, double> Falls, double Worth);
}
