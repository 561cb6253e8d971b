using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Ato.Files.Sheets;

/// <summary>The names that people give to one kind of column or setting, and the JSON key that each stands for.</summary>
internal sealed partial class Vocabulary
{
    /// <summary>A text of this length is a sentence and not a label, so no time is spent in matching it.</summary>
    private const int SentenceLength = 100;

    private const string DeliverEveryNames = "deliverEvery: delivery every, delivery interval, order interval, reorder interval, "
        + "order cycle, delivery cycle, review period, deliver every days, deliver every weeks";

    private const string DueNames = "at: due, due date, due on, due at, eta, arrival, arrival date, arrives, delivery date, "
        + "expected date, expected arrival, expected delivery, expected delivery date, promised date, confirmed date";

    private const string OnOrderNames = "on order, quantity on order, qty on order, on order quantity, on order qty, open quantity, "
        + "open qty, open order, open orders, open order quantity, open order qty, open po qty, outstanding quantity, outstanding qty";

    /// <summary>A component's own row may hold one open order.</summary>
    private static readonly string[] OpenOrderColumns = [$"onOrder: {OnOrderNames}", DueNames];

    private static readonly string[] ComponentFields =
    [
        "cost: unit cost, purchase price, purchase cost, buying price, cost price, component cost, part cost, special cost, cogs",
        "holding: holding cost, carrying cost, storage cost, inventory cost, holding rate, unit holding cost, special holding",
        "packSize: pack, case size, box size, order multiple, pack quantity, pack qty",
        "onHand: stock on hand, in stock, stock, inventory, quantity on hand, qty on hand",
        "salvage: salvage value, salvage price, scrap value",
        "minOrder: minimum order, minimum order quantity, min order quantity, min order qty, moq",
        "maxPurchase: maximum purchase, max order, maximum order, supply limit, supply cap",
        "leadTime: supplier lead time, purchase lead time, purchasing lead time, delivery lead time, replenishment lead time, "
            + "delivery time, planned delivery time, lead time days, lead time weeks, lead time months, lead days, lead weeks",
        DeliverEveryNames,
        "supplier: vendor, supplier name, vendor name, preferred supplier, preferred vendor, supplier id, vendor id, "
            + "supplier code, vendor code",
    ];

    /// <summary>In ASCII, a label with a unit has one of these.</summary>
    private static readonly SearchValues<char> UnitMarks = SearchValues.Create("([%/_, \t\n\v\f\r");

    private readonly Dictionary<string, (string Key, int Rank)> names = [];

    /// <param name="lines">"key: name, name", the likelier names first.</param>
    private Vocabulary(params string[] lines)
    {
        foreach (string[] line in lines.Select(line => line.Split(':', ',')))
        {
            foreach (var (rank, name) in line.Index())
            {
                names.TryAdd(Normal(name), (line[0], rank));
            }
        }
    }

    public static Vocabulary Products { get; } = new(
    [
        "id: sku, product id, sku id, product code, item code, item id, item number, item no, article number, part number, "
            + "code, product, item, article, model, product name, name",
        "quality: quality score, quality index, perceived value",
        "share: market share",
        "price: selling price, sales price, sale price, sell price, unit price, retail price, list price, msrp, rrp",
        "minDuration: minimum duration, min selling time",
        "maxDuration: maximum duration, max selling time",
        "fixedCost: fixed costs, setup cost, launch cost",
        "availableFrom: launch, launch date, release date, on sale from, available date, availability date, introduction date",
        .. ComponentFields,
        .. OpenOrderColumns,
    ]);

    public static Vocabulary Components { get; } = new(
    [
        "id: component id, part id, sku, part number, part no, item code, code, component, part, item, component name, part name, name",
        .. ComponentFields,
        .. OpenOrderColumns,
        "cost: unit price, price",
    ]);

    public static Vocabulary Parts { get; } = new(
        "product: product id, sku, product code, parent, model, product name",
        "component: component id, part, part id, part number, part no, child, component name",
        "count: quantity, qty, quantity per, qty per, units, amount");

    public static Vocabulary Points { get; } = new(
        "type: theta, θ, customer type",
        "fraction: f, cdf, cumulative, cumulative fraction, cumulative share");

    public static Vocabulary Demand { get; } = new(
        "from: from date, start, start date, starts, starting, valid from, effective from, time, date",
        "factor: demand factor, seasonal factor, multiplier, demand multiplier, seasonality");

    public static Vocabulary OpenOrders { get; } = new(
        "component: component id, part, part id, part number, part no, id, sku, item code, item, component name, part name, product",
        $"{DueNames}, date",
        $"quantity: qty, {OnOrderNames}, order quantity, order qty, units");

    /// <summary>A planner's own purchase list. The keys from orderBy on are of the lists that ato writes, and show an edit.</summary>
    public static Vocabulary Purchases { get; } = new(
        "component: component id, part, part id, part number, part no, id, sku, item code, item, component name, part name",
        "quantity: order, qty, order quantity, order qty, purchase quantity, purchase qty, purchase, units",
        $"{DueNames}, date",
        "orderBy",
        "buy",
        "cost",
        "spend",
        "orderSpend",
        "dueToday");

    /// <summary>The nightly feed: components, each perhaps of one family only.</summary>
    public static Vocabulary Feed { get; } = new(
    [
        "id: component id, part id, sku, part number, component, part",
        "family: family name, file",
        .. ComponentFields,
        .. OpenOrderColumns,
        "cost: unit price, price",
    ]);

    /// <summary>Settings go by their JSON pointer without its first slash.</summary>
    public static Vocabulary Settings { get; } = new(
    [
        "demand: potential demand, demand rate, potential customers",
        "name: family, family name",
        "timeUnit: period, unit of time",
        "currency",
        "seasonLength: season",
        "seasonStart: start of season, season start date, start date",
        "timeToStart: time until start",
        DeliverEveryNames,
        "seasonEnd: end of season, season end date, end date",
        "budget: purchasing budget, purchase budget",
        "demandCv: cv, cv of demand, coefficient of variation, demand coefficient of variation, demand uncertainty, forecast error, "
            + "forecast cv, forecast uncertainty",
        "caution: risk aversion",
        "formatVersion",
        "customers/distribution: distribution, customer distribution, customers",
        "customers/model",
        "customers/loyalty",
        "customers/priceElasticity",
        .. NumberFields.OfCustomers.Where(field => field.Name is not ("loyalty" or "priceElasticity"))
            .Select(field => $"customers/{field.Name}: customer {field.Name}, {field.Name}"),
        .. ComponentFields.Select(line => line.Split(':', ',')).Select(names =>
            $"common/{names[0]}: {string.Join(',', names.SelectMany(name => new[] { $"common {name}", $"common component {name}" }))}"),
        "decimalSeparator: decimal mark",
        "encoding",
    ]);

    /// <summary>Any sheet may have such labels for other ends, so they count only in a file that chooses logit customers.</summary>
    public static Vocabulary LogitSettings { get; } = new(
        "customers/model: customer model, choice model, demand model, model",
        "customers/loyalty: customer loyalty, loyalty, segment loyalty",
        "customers/priceElasticity: customer price elasticity, price elasticity, price elasticity of demand, elasticity");

    /// <summary>The products' columns that count only in a file that chooses logit customers.</summary>
    public static Vocabulary LogitColumns { get; } = new(
        "segment: product segment, market segment, nest",
        "pastPrice: previous price, prior price, old price, last price, last season price, last season's price, last year price, "
            + "last year's price");

    public IEnumerable<string> Keys => names.Values.Select(name => name.Key).Distinct();

    public bool IsOfCalendar => this == Demand || this == OpenOrders;

    /// <summary>Every name but those of points, which are too short to tell a delimiter by.</summary>
    private static Vocabulary Usual { get; } =
        new([.. new[] { Products, Components, Parts, Demand, OpenOrders, Settings, Feed }.SelectMany(own => own.names.Keys)]);

    private static Vocabulary All { get; } = new([.. Usual.names.Keys, .. Points.names.Keys]);

    public static bool Knows(string label) => Usual.Find(label) is not null;

    public static bool KnowsHeader(string label) => All.Find(label) is not null;

    /// <summary>What a label says after its name: the "per year" of "Holding (per year)".</summary>
    public static string UnitOf(string label) => string.Concat(Unit().Matches(label).Select(match => match.Value));

    /// <summary>A label with its unit, letter case, spacing and punctuation taken away.</summary>
    public static string Normal(string label) => string.Concat(label.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <returns>The key, and a rank that is 0 for the key's own name and rises for less likely ones.</returns>
    public (string Key, int Rank)? Find(string label)
    {
        if (label.Length >= SentenceLength)
        {
            return null;
        }

        bool mayHaveUnit = label.AsSpan().ContainsAny(UnitMarks) || !Ascii.IsValid(label);
        return FindWhole(label) ?? (mayHaveUnit ? FindWhole(Unit().Replace(label, "")) : null);
    }

    /// <summary>The keys that a row's cells name.</summary>
    public HashSet<string> KeysIn(Row row) => [.. row.Cells.Select(cell => Find(cell.Text)?.Key).OfType<string>()];

    /// <summary>The key that an unknown label most likely misspells.</summary>
    public string? Nearest(string label)
    {
        if (label.Length >= SentenceLength)
        {
            return null;
        }

        // Almost any short word is near a name of up to three letters, so those names are never suggested.
        string? nearest = Words.Nearest(Normal(Unit().Replace(label, "")), names.Keys.Where(name => name.Length > 3));
        return nearest is null ? null : names[nearest].Key;
    }

    /// <summary>Matches anything in brackets, a percent sign, a rate such as "per week", or a last word such as "in USD".</summary>
    [GeneratedRegex(
        @"\(.*\)|\[.*\]|%"
        + @"|(?:[\s_]per[\s_]|/)\s*(?:unit|piece|day|week|month|year|annum)s?\b.*"
        + @"|(?<![\s_,])(?:(?>[\s_,]+)in)?(?>[\s_,]+)(?:USD|EUR|GBP|CHF|CNY|JPY|days|weeks|months)\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    /// <summary>Looks up the label's <see cref="Normal"/> form without making a string of it, since any cell may be a label.</summary>
    private (string Key, int Rank)? FindWhole(string label)
    {
        Span<char> normal = stackalloc char[label.Length];
        int length = 0;
        foreach (char c in label)
        {
            if (char.IsLetterOrDigit(c))
            {
                normal[length++] = char.ToLowerInvariant(c);
            }
        }

        return names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(normal[..length], out var found) ? found : null;
    }
}
