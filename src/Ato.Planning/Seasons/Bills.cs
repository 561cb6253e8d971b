using System.Runtime.CompilerServices;
using Ato.Planning.Customers;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>
/// A limited component that can run out before more arrives, so that its use must be followed period by period.
/// </summary>
/// <param name="Component">Its index among the limited components.</param>
internal sealed record Pipeline(int Component, SupplyTimetable Timetable);

/// <summary>
/// The bills of materials, with the components sorted into two kinds. A limited component has stock, open orders, a minimum order or
/// a maximum purchase, so its cost depends on its total use. Every other is plain: each unit costs the same, so it folds into the
/// margins.
/// </summary>
internal sealed class Bills
{
    private readonly Lazy<BillLine[][]> allParts;
    private readonly int components;

    /// <param name="isLimitedToOrders">Any part can then run out. So all count as limited, in the family's order, and as pipelines.</param>
    public Bills(Lineup lineup, Calendar calendar, bool isLimitedToOrders)
    {
        var family = lineup.Family;
        components = family.Components.Count;

        // Stored chunks number the limited components in this order, so it must not change.
        var used = family.Products.SelectMany(product => product.Parts).Select(part => part.Component);
        var limited = family.HasPurchasingLimits ? used.Where(component => component.IsLimited).Distinct() : [];
        Limited = [.. isLimitedToOrders ? family.Components : limited];
        Terms = Array.ConvertAll(Limited, own => isLimitedToOrders ? PurchaseTerms.InWholePacks(own) : PurchaseTerms.Of(own));
        var pipelines = Limited.Index().Where(own => isLimitedToOrders || own.Item.IsPipeline);
        Pipelines = [.. pipelines.Select(own => new Pipeline(own.Index, calendar.TimetableOf(own.Item)))];
        allParts = new Lazy<BillLine[][]>(() => isLimitedToOrders ? LimitedParts! : NumberAllParts(lineup));
        PlainCosts = lineup.Column(product => product.UnitCost);
        LimitedParts = new BillLine[lineup.Count + 1][];
        Array.Fill(LimitedParts, []);
        Users = Limited.Length == 0 ? [] : LinkLimitedParts(lineup);
        UnusedStockValue = family.HasPurchasingLimits ? family.Components.Except(Limited).Sum(c => PurchaseTerms.Of(c).StockValue) : 0;
    }

    /// <summary>The limited components that some product uses.</summary>
    public Component[] Limited { get; }

    /// <summary>The terms of each limited component.</summary>
    public PurchaseTerms[] Terms { get; }

    public Pipeline[] Pipelines { get; }

    /// <summary>The whole bill of the product at each position, with the components numbered as the family has them.</summary>
    public BillLine[][] AllParts => allParts.Value;

    /// <summary>The limited parts of the product at each position, numbered as <see cref="Limited"/> has them.</summary>
    public BillLine[][] LimitedParts { get; }

    /// <summary>The positions that use each limited component.</summary>
    public int[][] Users { get; }

    /// <summary>What the plain parts of the product at each position cost.</summary>
    public double[] PlainCosts { get; }

    /// <summary>What the stock and the open orders that no product uses fetch.</summary>
    public double UnusedStockValue { get; }

    /// <summary>Returns what some sales by position use of each of the family's components.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] UseOf(double[] units)
    {
        double[] use = new double[components];
        var bills = AllParts;
        for (int position = 1; position < bills.Length; position++)
        {
            foreach (var (component, count) in units[position] > 0 ? bills[position] : [])
            {
                use[component] += count * units[position];
            }
        }

        return use;
    }

    private static BillLine[][] NumberAllParts(Lineup lineup)
    {
        var indices = lineup.Family.Components.Index().ToDictionary(component => component.Item, component => component.Index);
        var bills = new BillLine[lineup.Count + 1][];
        bills[0] = [];
        for (int position = 1; position < bills.Length; position++)
        {
            var parts = lineup[position].Parts;
            bills[position] = new BillLine[parts.Count];
            for (int line = 0; line < parts.Count; line++)
            {
                bills[position][line] = new BillLine(indices[parts[line].Component], parts[line].Count);
            }
        }

        return bills;
    }

    /// <summary>Fills in each position's limited parts and plain cost, and returns each component's users.</summary>
    private int[][] LinkLimitedParts(Lineup lineup)
    {
        var indices = Limited.Index().ToDictionary(component => component.Item, component => component.Index);
        var users = Array.ConvertAll(Limited, _ => new List<int>());
        foreach (int position in lineup.Positions)
        {
            var parts = lineup[position].Parts.ToLookup(part => indices.ContainsKey(part.Component));
            PlainCosts[position] = parts[false].Sum(part => part.Count * part.Component.Cost);
            LimitedParts[position] = [.. parts[true].Select(part => new BillLine(indices[part.Component], part.Count))];
            Array.ForEach(LimitedParts[position], part => users[part.Component].Add(position));
        }

        return Array.ConvertAll(users, own => own.ToArray());
    }
}
