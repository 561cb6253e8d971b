using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>Tells which kind of table a row is the header of. <see cref="TableKinds"/> may correct that from the rows.</summary>
internal static class Headers
{
    /// <summary>These columns may stand in a table of almost any kind, so they do not help to tell one.</summary>
    private static readonly string[] Inconclusive =
    [
        "leadTime", "deliverEvery", "supplier", "onOrder", "at", "availableFrom", "unit", "costCurrency", "priceUnit", "location", "work",
        "assemblyCost",
    ];

    /// <summary>The kind of table that a sheet's role promises. A sheet named Parts may hold components, so it promises none.</summary>
    public static Vocabulary? Announced(Meaning? role) => role?.Key switch
    {
        "components" => Vocabulary.Components,
        "operations" => Vocabulary.Operations,
        "stock" => Vocabulary.Stock,
        "demand" => Vocabulary.Demand,
        "openOrders" => Vocabulary.OpenOrders,
        "customerOrders" => Vocabulary.CustomerOrders,
        "promotions" => Vocabulary.Promotions,
        "capacityProfile" => Vocabulary.CapacityProfile,
        _ => null,
    };

    /// <summary>Whether a header has a column that says how much a product is wanted.</summary>
    public static bool NamesDemand(Row header) => Vocabulary.Products.KeysIn(header).Overlaps(TableKinds.DemandKeys);

    /// <summary>Whether a column of times does not say that they are due dates.</summary>
    public static bool IsPlainDate(MappedColumn column) => Labels.Normal(column.Header.Text) is "date" or "week";

    /// <param name="role">What the sheet's name or the table's title announces.</param>
    /// <returns>The kind of table, or null if the row is no header.</returns>
    public static Vocabulary? KindOf(Row row, Meaning? role)
    {
        if (row.Cells.Count < 2)
        {
            return null;
        }

        Cell[] known = [.. row.Cells.Where(cell => cell.Number is null && Vocabulary.KnowsHeader(cell.Text))];
        if (known.Length < 2)
        {
            return null;
        }

        var header = new Readings(row, known);
        var kind = AsAnnounced(header, role) ?? OfSales(header, role) ?? OfFirmNames(header) ?? OfAnyNames(header);

        // What is called customer orders is never supply, whatever its columns are called.
        return kind == Vocabulary.OpenOrders && role?.Key == "customerOrders" ? Vocabulary.CustomerOrders : kind;
    }

    private static Vocabulary? AsAnnounced(Readings header, Meaning? role)
    {
        var kind = Announced(role);
        bool fits = role?.Key switch
        {
            "demand" or "openOrders" => header.As(kind!).Keys.Count >= 2 && !IsOfPlannedOrders(header.Row),
            "components" => header.Count(kind!) >= 2 && !(role.IsWeak && (header.RatesProducts || header.LinksParts)),
            "stock" => header.Has(kind!, "component", "onHand") && !header.Has(Vocabulary.Components, "holding"),
            "operations" => header.Has(kind!, "operation", "product") && !header.Has(Vocabulary.Parts, "count"),
            "customerOrders" or "promotions" when !role.IsWeak =>
                header.Has(kind!, "product") && header.As(kind!).Keys.Count >= 2 && !IsOfLifts(header),
            "customerOrders" => header.Has(kind!, "product", "at", "quantity"),
            "promotions" => IsWholePromotion(header.As(kind!)),
            "capacityProfile" => header.Has(kind!, "from") && header.Count(kind!) >= 2,
            _ => false,
        };
        return fits ? kind : null;
    }

    /// <summary>Customer orders, promotions and steps of capacity look like other tables, so each needs a sign of its own.</summary>
    private static Vocabulary? OfSales(Readings header, Meaning? role)
    {
        var steps = header.As(Vocabulary.CapacityProfile);
        bool namesCapacity = steps.Has("capacity") || (steps.Has("factor") && !header.Has(Vocabulary.Demand, "factor"));
        bool isOfItems = NamesDemand(header.Row) || role?.Key is "products" or "components" or "items" or "parts"
            || ((string[])["supplier", "holding", "onHand", "leadTime"]).Any(header.As(Vocabulary.Products).Has);
        return header switch
        {
            _ when isOfItems => null,
            _ when IsOfCustomerOrders(header) => Vocabulary.CustomerOrders,
            _ when IsOfPromotions(header) => Vocabulary.Promotions,
            _ when steps.Has("from") && namesCapacity && !header.Has(Vocabulary.Demand, "factor") => Vocabulary.CapacityProfile,
            _ => null,
        };
    }

    /// <summary>With a plain date, the rows are more likely past sales. With no word of a customer, they may be purchases.</summary>
    private static bool IsOfCustomerOrders(Readings header)
    {
        var orders = header.As(Vocabulary.CustomerOrders);
        bool hasOwnNames = Array.TrueForAll(["product", "at", "price"], key => orders[key] is { Meaning.Rank: 0 });
        return header.Has(Vocabulary.CustomerOrders, "product", "at", "quantity")
            && !IsPlainDate(orders["at"]!)
            && (orders.Has("customer") || orders.Has("salesOrder") || hasOwnNames)
            && !header.Row.Cells.Any(cell => Labels.Normal(cell.Text) == "component");
    }

    /// <summary>A price list may say from when and until when each price is valid, so those names are no sign of a promotion.</summary>
    private static bool IsOfPromotions(Readings header)
    {
        var columns = header.As(Vocabulary.Promotions);
        bool hasFirmTimes = columns.HasFirm("from") && (columns.HasFirm("until") || columns.HasFirm("lastDay"));
        return IsWholePromotion(columns)
            && (hasFirmTimes || columns["promoPrice"] is { Meaning.Tier: 1 })
            && !header.Has(Vocabulary.Products, "cost")
            && !header.Has(Vocabulary.Parts, "count");
    }

    private static bool IsWholePromotion(ColumnMap columns) =>
        columns.Has("product") && columns.Has("from") && (columns.Has("until") || columns.Has("lastDay")) && HasPrice(columns);

    private static bool HasPrice(ColumnMap promotion) => promotion.Has("price") || promotion.Has("promoPrice") || promotion.Has("discount");

    /// <summary>Whether it has factors on demand in place of prices.</summary>
    private static bool IsOfLifts(Readings header) =>
        header.Has(Vocabulary.Demand, "from", "factor") && !HasPrice(header.As(Vocabulary.Promotions));

    /// <summary>The kinds that a header shows beyond doubt.</summary>
    private static Vocabulary? OfFirmNames(Readings header)
    {
        if (header.RatesProducts)
        {
            return Vocabulary.Products;
        }

        var parts = header.As(Vocabulary.Parts);
        bool namesBoth = parts.HasFirm("product") && parts.HasFirm("component");
        bool isBill = namesBoth && (parts.Has("count") || !header.Has(Vocabulary.Components, "cost"));

        // An export of orders with their lines outweighs the signs of a bill of materials.
        if (IsOfOpenOrders(header) && (!isBill || header.As(Vocabulary.OpenOrders).HasLines))
        {
            return Vocabulary.OpenOrders;
        }

        return isBill ? Vocabulary.Parts : null;
    }

    /// <summary>The kinds that a header suggests, weak names included. The first that fits is taken.</summary>
    private static Vocabulary? OfAnyNames(Readings header)
    {
        var parts = header.As(Vocabulary.Parts);
        bool hasHolding = header.Has(Vocabulary.Components, "holding") || header.Has(Vocabulary.Components, "holdingRate");
        var stock = header.As(Vocabulary.Stock);
        bool listsStock = header.Has(Vocabulary.Stock, "component", "onHand") && !hasHolding;
        bool isPriced = header.Has(Vocabulary.Components, "cost") || header.Has(Vocabulary.Products, "price");
        bool isOfLevels = parts.Has("count") && (parts.Has("level") || parts.HasLines) && (parts.Has("component") || parts.Has("product"));
        bool isOfStockAlone = stock.HasFirm("onHand") && !isPriced && !header.LinksParts;
        bool saysComponent = parts["component"] is { Meaning.Rank: 0 };
        bool hasTerms = hasHolding || header.Has(Vocabulary.Components, "leadTime");
        return header switch
        {
            _ when header.Has(Vocabulary.Products, "price", "unitsSold") => Vocabulary.Products,
            _ when isOfLevels || (saysComponent && header.LinksParts) => Vocabulary.Parts,
            _ when listsStock && (stock.Has("location") || isOfStockAlone) => Vocabulary.Stock,
            { LinksParts: true } => Vocabulary.Parts,
            _ when header.Count(Vocabulary.Products) >= 2 && header.Has(Vocabulary.Products, "price") => Vocabulary.Products,
            _ when header.Count(Vocabulary.Components) >= 2 && header.Has(Vocabulary.Components, "cost") => Vocabulary.Components,
            _ when header.Has(Vocabulary.Points, "type", "fraction") => Vocabulary.Points,
            _ when header.Has(Vocabulary.Demand, "from", "factor") => Vocabulary.Demand,
            _ when header.Has(Vocabulary.Components, "id") && hasTerms => Vocabulary.Components,
            _ => null,
        };
    }

    /// <summary>"SKU, Date, Quantity" more likely heads past sales, so the header must name a component or a due date.</summary>
    private static bool IsOfOpenOrders(Readings header)
    {
        var orders = header.As(Vocabulary.OpenOrders);
        var components = header.As(Vocabulary.Components);
        return header.Has(Vocabulary.OpenOrders, "component", "at", "quantity")
            && !components.HasFirm("holding")
            && !components.HasFirm("onHand")
            && (header.As(Vocabulary.Parts).HasFirm("component") || Labels.Normal(orders["at"]!.Header.Text) != "date")
            && !IsOfPlannedOrders(header.Row);
    }

    /// <summary>A plan's list of orders says by when to place each one, so they are not yet open.</summary>
    private static bool IsOfPlannedOrders(Row row) =>
        row.Cells.Any(cell => Labels.Normal(cell.Text).StartsWith("orderby", StringComparison.Ordinal));

    /// <summary>One row, read as the header of each kind of table.</summary>
    private sealed class Readings(Row row, Cell[] known)
    {
        private readonly Dictionary<Vocabulary, ColumnMap> maps = [];

        public Row Row => row;

        /// <summary>Whether it gives products a quality or a share.</summary>
        public bool RatesProducts =>
            Count(Vocabulary.Products) >= 2 && (Has(Vocabulary.Products, "quality") || Has(Vocabulary.Products, "share"));

        /// <summary>Whether it says how many of a component go into something.</summary>
        public bool LinksParts =>
            Has(Vocabulary.Parts, "component", "count") && (Has(Vocabulary.Parts, "product") || Has(Vocabulary.Parts, "operation"));

        public ColumnMap As(Vocabulary kind)
        {
            if (!maps.TryGetValue(kind, out var map))
            {
                map = new ColumnMap(known, kind);
                maps[kind] = map;
            }

            return map;
        }

        public bool Has(Vocabulary kind, params string[] keys) => keys.All(As(kind).Has);

        public int Count(Vocabulary kind) => As(kind).Keys.Count(key => !Inconclusive.Contains(key));
    }
}
