using System.ComponentModel;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ato.Files.Input;
using Ato.Files.JsonReading;

namespace Ato.Files;

/// <summary>Writes a family as JSON that reads back to the same family.</summary>
public static class FamilyJsonWriter
{
    public static byte[] Write(Family family)
    {
        ArgumentNullException.ThrowIfNull(family);
        var draft = family.Draft;
        var root = Members(
            draft,
            NumberFields.OfFamily,
            ("formatVersion", 1),
            ("name", draft.Name),
            ("timeUnit", draft.TimeUnit),
            ("currency", draft.Currency),
            ("seasonStart", Date(draft.SeasonStart)),
            ("seasonEnd", Date(draft.SeasonEnd)),
            ("demandProfile", List(draft.DemandProfile, Step)),
            ("capacityProfile", List(draft.CapacityProfile, Step)),
            ("customerOrders", List(draft.CustomerOrders, CustomerOrder)),
            ("promotions", List(draft.Promotions, Promotion)),
            ("customers", draft.Customers is { } customers ? Customers(customers) : null),
            ("common", draft.Common is { } common ? Component(common, id: null) : null));
        if (draft.Components.Count > 0)
        {
            root["components"] = new JsonArray([.. draft.Components.Select(c => Component(c, c.Id))]);
        }

        root["products"] = new JsonArray([.. draft.Products.Select(Product)]);
        return JsonSerializer.SerializeToUtf8Bytes(root, Json.Compact);
    }

    /// <summary>Reads what <see cref="Write"/> wrote, which may be larger than a user's file may be.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Family ReadBack(byte[] content, DateOnly today, IEnumerable<string> warnings)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(warnings);
        return Family.From(FamilyJson.Read(new DecodedText(content, Encoding.UTF8)).Draft, today, warnings);
    }

    private static JsonObject Customers(CustomersDraft customers) => Members(
        customers,
        NumberFields.OfCustomers,
        ("model", customers.Model),
        ("distribution", customers.Distribution),
        ("points", customers.Points is { } points ? new JsonArray([.. points.Select(p => new JsonArray(p.Type, p.Fraction))]) : null));

    private static JsonObject Product(ProductDraft product) => Members(
        product,
        NumberFields.OfProduct,
        ("id", product.Id),
        ("segment", product.Segment),
        ("parts", Parts(product.Parts)),
        ("availableFrom", Time(product.AvailableFrom)),
        ("supplier", product.Special?.Supplier),
        ("onOrder", List(product.Special?.OnOrder, OpenOrder)));

    private static JsonObject? Parts(IReadOnlyList<PartDraft>? parts) =>
        parts is { Count: > 0 } ? new JsonObject(parts.Select(part => KeyValuePair.Create(part.Component, (JsonNode?)part.Count))) : null;

    private static JsonObject Component(ComponentDraft component, string? id) => Members(
        component,
        NumberFields.OfComponent,
        ("id", id),
        ("parts", Parts(component.Parts)),
        ("supplier", component.Supplier),
        ("onOrder", List(component.OnOrder, OpenOrder)));

    private static JsonObject Step(DemandStepDraft step) => new() { ["from"] = Time(step.From), ["factor"] = step.Factor };

    private static JsonObject OpenOrder(OpenOrderDraft order) => new() { ["at"] = Time(order.At), ["quantity"] = order.Quantity };

    private static JsonObject CustomerOrder(CustomerOrderDraft order) => Members(
        order,
        numbers: [],
        ("product", order.Product),
        ("at", Time(order.At)),
        ("quantity", order.Quantity),
        ("price", order.Price),
        ("customer", order.Customer));

    private static JsonObject Promotion(PromotionDraft own) =>
        new() { ["product"] = own.Product, ["from"] = Time(own.From), ["until"] = Time(own.Until), ["price"] = own.Price };

    private static JsonNode? Time(SeasonTime? time) => time?.Date is { } date ? Date(date) : (JsonNode?)time?.Number;

    private static string? Date(DateOnly? date) => date?.ToString("O", CultureInfo.InvariantCulture);

    private static JsonArray? List<T>(IReadOnlyList<T>? items, Func<T, JsonObject> write) =>
        items is { Count: > 0 } ? new JsonArray([.. items.Select(write)]) : null;

    /// <summary>An object with the other members first and then the draft's numbers. What is null is left out.</summary>
    private static JsonObject Members<T>(T draft, IReadOnlyList<NumberField<T>> numbers, params (string Key, JsonNode? Value)[] others)
    {
        var members = others.Concat(numbers.Select(field => (Key: field.Name, Value: (JsonNode?)field.Get(draft))));
        return new JsonObject(members.Where(member => member.Value is not null).Select(m => KeyValuePair.Create(m.Key, m.Value)));
    }
}
