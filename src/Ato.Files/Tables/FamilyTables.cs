using Ato.Files.Basics;
using Ato.Files.Sheets;

namespace Ato.Files.Tables;

/// <summary>A family as the sheets of a workbook that can be read back. Fields that are not given stand empty, to be filled in.</summary>
internal static class FamilyTables
{
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["name"] = "The family's name in plans and reports.",
        ["demand"] = "Potential customers per time unit, with those who will buy nothing.",
        ["timeUnit"] = "day, week or month. Every rate and duration is in this unit.",
        ["currency"] = "A label for the amounts.",
        ["seasonLength"] = "When all selling stops, in time units. Give this or seasonEnd, or neither.",
        ["seasonStart"] = "The date when selling starts. Times that are numbers count from it, and a later run plans what is left.",
        ["seasonEnd"] = "The date when all selling stops.",
        ["timeToStart"] = "For a family with no dates: how long before the season orders can be placed. If empty, long enough.",
        ["deliverEvery"] = "The time between deliveries, for components that give none. If empty, each comes in one delivery.",
        ["holdingRate"] = "Holding as a fraction of cost a year, such as 0.25, for components that give no holding. It needs a timeUnit.",
        ["budget"] = "The most that all purchases may cost.",
        ["capacity"] = "The work that assembly can do in one time unit. Each unit takes its product's work, or else 1. If empty, no limit.",
        ["demandCv"] = "How far off the forecast typically is: the standard deviation of actual ÷ forecast in past seasons. "
            + "If 0 or empty, demand is taken as known.",
        ["caution"] = "With a demandCv: from 0, which buys for the best mean profit, to 1, which buys for the worst tenth of seasons.",
        ["common cost"] = "The cost of the parts that every product uses once.",
        ["common holding"] = "The cost of holding them for one time unit.",
        ["common leadTime"] = "The time from ordering them to their arrival.",
        ["common supplier"] = "Whom they are ordered from.",
        ["customers model"] = "logit, to plan from last season's shares. If empty, vertical: all customers rank the products by quality.",
        ["customers loyalty"] = "For logit, from 0 to 0.95: the fraction of a product's customers who stay in its segment when it is gone.",
        ["customers priceElasticity"] = "For logit, if a price changes: 4 means that 1% on a price loses 4% of that product's sales.",
        ["customers distribution"] = "For vertical, what customers will pay per unit of quality: uniform (min, max), "
            + "beta (alpha, beta, min, max), lognormal (median, sigma), or table (a sheet Customers with type and fraction).",
    };

    private static readonly object?[] DecimalSeparator =
        ["decimal separator", null, "point or comma. It is needed only if a pasted number, such as 1,450, could be read in two ways."];

    /// <param name="commented">Puts a few lines of help above each table.</param>
    public static IEnumerable<Table> Of(FamilyDraft family, bool commented = false) => Of(family, commented, everyField: false);

    /// <summary>Has every sheet, column and setting, even those that the family does not use, since a grid cannot add one.</summary>
    public static IEnumerable<Table> ForEditing(FamilyDraft family) => Of(family, commented: false, everyField: true);

    private static IEnumerable<Table> Of(FamilyDraft family, bool commented, bool everyField)
    {
        Column[] settingColumns = [new("setting"), new("value", ColumnKind.Input), new("meaning", ColumnKind.Prose)];
        var settings = Settings(family, everyField);
        yield return new Table(SheetNames.Settings, settingColumns, everyField ? settings.Append(DecimalSeparator) : settings);

        bool byShare = family.Products[0].Share is not null;
        string? unused = everyField ? null : byShare ? "quality" : "share";
        var fields = NumberFields.OfProduct.Where(field => field.Name != unused && field.Name != "pastPrice");

        // A column that is named after a component is read as its counts.
        bool hasWorkAsPart = family.Components.Any(component => component.Id is { } id && Labels.Normal(id) == "work");
        fields = fields.Select(field => field.Name == "work" && hasWorkAsPart ? field with { Name = "workContent" } : field);
        var products = Rows(SheetNames.Products, family.Products.Select(WithItsSpecial), p => p.Id, [.. fields]);
        if (commented || everyField || byShare || family.Products.Any(p => p.Segment is not null || p.PastPrice is not null))
        {
            products = products.Text("segment", p => p.Segment).Input("pastPrice", p => p.PastPrice);
        }

        yield return Help(
            products
                .Add("availableFrom", ColumnKind.Input, p => CellOf(p.AvailableFrom))
                .Text("supplier", p => p.Special?.Supplier)
                .Build(),
            "One row for each candidate. Only id, quality and price are needed.",
            "quality: what the keenest customer would pay. "
                + "Or rename the column to share, and give each product's fraction of the demand.",
            "cost to deliverEvery, and supplier: parts that only this product uses.",
            "minDuration and maxDuration: limits on when it sells out. availableFrom: its launch, as a time or a date.",
            "work: what one unit takes of the capacity; 1 if empty. assemblyCost: labour for each unit sold, outside the budget.",
            "For logit customers, who need shares. segment: a name for products that are alike. pastPrice: last season's, if it differs.");
        yield return Help(
            Rows(SheetNames.Components, family.Components, c => c.Id, NumberFields.OfComponent).Text("supplier", c => c.Supplier).Build(),
            "Parts that products share. id, cost, and holding or a holdingRate are needed.",
            "holding: the cost of keeping one unit for one time unit, in capital, storage and falling value.",
            "holdingRate: the same as a fraction of cost a year, such as 0.25. Give one of the two.",
            "leadTime: the time from an order to its arrival. deliverEvery: the time between deliveries.");
        yield return Help(
            new Table(
                SheetNames.Parts,
                [new("product"), new("component"), new("count", ColumnKind.Input)],
                family.Products.SelectMany(p => Lines(p.Id, p.Parts)).Concat(family.Components.SelectMany(c => Lines(c.Id, c.Parts)))),
            "The bills of materials: how many of each component a product uses.",
            "A component that stands under product is a sub-assembly. Its cost, if any, is only what assembling it adds.");
        if (everyField || family.DemandProfile is { Count: > 0 })
        {
            yield return Help(
                TableBuilder.For(SheetNames.Demand, family.DemandProfile ?? [])
                    .Add("from", ColumnKind.Input, step => CellOf(step.From))
                    .Input("factor", step => step.Factor)
                    .Build(),
                "From each time on, customers arrive at the demand times the factor. Before the first row, the factor is 1.",
                "A time is a number of time units, or a date if the family has a seasonStart or a seasonEnd.");
        }

        if (everyField || OpenOrders(family).Any())
        {
            yield return Help(
                TableBuilder.For(SheetNames.OpenOrders, OpenOrders(family))
                    .Text("component", line => line.Component)
                    .Add("at", ColumnKind.Input, line => CellOf(line.Order.At))
                    .Input("quantity", line => line.Order.Quantity)
                    .Build(),
                "Orders that are already placed and paid for, one to a row. at: when it is due, as a time or a date.",
                "component: a component's id, or common, or a product's id for the parts that only it uses.");
        }

        if (commented || everyField || family.CustomerOrders is { Count: > 0 })
        {
            yield return Help(
                TableBuilder.For(SheetNames.CustomerOrders, family.CustomerOrders ?? [])
                    .Text("product", order => order.Product)
                    .Add("at", ColumnKind.Input, order => CellOf(order.At))
                    .Input("quantity", order => order.Quantity)
                    .Input("price", order => order.Price)
                    .Text("customer", order => order.Customer)
                    .Build(),
                "What customers have ordered and not yet received, one order to a row. It comes on top of the demand, and is served first.",
                "at: when it is due, as a time or a date. price and customer may be empty.");
        }

        if (commented || everyField || family.Promotions is { Count: > 0 })
        {
            yield return Help(
                TableBuilder.For(SheetNames.Promotions, family.Promotions ?? [])
                    .Text("product", promotion => promotion.Product)
                    .Add("from", ColumnKind.Input, promotion => CellOf(promotion.From))
                    .Add("until", ColumnKind.Input, promotion => CellOf(promotion.Until))
                    .Input("price", promotion => promotion.Price)
                    .Build(),
                "Another price for a product, for a while. until: when the usual price is back, as a time or a date.",
                "Logit customers need a priceElasticity for this.");
        }

        if (commented || everyField || family.CapacityProfile is { Count: > 0 })
        {
            // In a CSV file, only the header tells these steps from those of demand.
            yield return Help(
                TableBuilder.For(SheetNames.CapacityProfile, family.CapacityProfile ?? [])
                    .Add("from", ColumnKind.Input, step => CellOf(step.From))
                    .Input("capacityFactor", step => step.Factor)
                    .Build(),
                "From each time on, assembly can do the capacity times the factor: 0 for a shutdown, or 2 for a second shift.");
        }

        if (everyField || family.Customers?.Points is not null)
        {
            yield return TableBuilder.For(SheetNames.Customers, family.Customers?.Points ?? [])
                .Input("type", point => point.Type)
                .Input("fraction", point => point.Fraction)
                .Build();
        }

        Table Help(Table table, params string[] lines) => commented ? table with { Comments = lines } : table;
    }

    private static TableBuilder<T> Rows<T>(string name, IEnumerable<T> items, Func<T, string?> id, IReadOnlyList<NumberField<T>> fields) =>
        fields.Aggregate(TableBuilder.For(name, items).Text("id", id), (table, field) => table.Input(field.Name, field.Get));

    private static IEnumerable<object?[]> Lines(string? parent, IReadOnlyList<PartDraft>? parts) =>
        parts?.Select(part => new object?[] { parent, part.Component, part.Count }) ?? [];

    private static object? CellOf(SeasonTime? time) => time?.Date ?? (object?)time?.Number;

    /// <summary>An open order needs a special component to go to, so one that has nothing else shows its cost of 0.</summary>
    private static ProductDraft WithItsSpecial(ProductDraft product) =>
        product.Special is { OnOrder.Count: > 0 } special && special with { OnOrder = null } == new ComponentDraft()
            ? product with { Special = special with { Cost = 0 } }
            : product;

    private static IEnumerable<(string? Component, OpenOrderDraft Order)> OpenOrders(FamilyDraft family)
    {
        IEnumerable<(string? Id, ComponentDraft? Component)> owners =
        [
            (Component.CommonId, family.Common),
            .. family.Components.Select(component => (component.Id, component)),
            .. family.Products.Select(product => (product.Id, product.Special)),
        ];
        return owners.SelectMany(owner => owner.Component?.OnOrder ?? [], (owner, order) => (owner.Id, order));
    }

    private static IEnumerable<object?[]> Settings(FamilyDraft family, bool everyField)
    {
        (string Name, object? Value)[] settings =
        [
            ("name", family.Name),
            ("timeUnit", family.TimeUnit),
            ("currency", family.Currency),
            .. NumberFields.OfFamily.Select(field => (field.Name, (object?)field.Get(family))),
            ("seasonStart", family.SeasonStart),
            ("seasonEnd", family.SeasonEnd),
            .. NumberFields.OfComponent.Select(field => ($"common {field.Name}", (object?)field.Get(family.Common ?? new()))),
            ("common supplier", family.Common?.Supplier),
            ("customers model", family.Customers?.Model),
            ("customers distribution", family.Customers?.Distribution),
            .. NumberFields.OfCustomers.Select(field => ($"customers {field.Name}", (object?)field.Get(family.Customers ?? new()))),
        ];
        return settings
            .Where(setting => everyField || setting.Value is not null || Meanings.ContainsKey(setting.Name))
            .Select(setting => new[] { setting.Name, setting.Value, Meanings.GetValueOrDefault(setting.Name) });
    }
}
