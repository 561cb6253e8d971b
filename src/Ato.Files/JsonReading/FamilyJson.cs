using System.Text.Json;
using Ato.Files.Input;

namespace Ato.Files.JsonReading;

/// <summary>Reads a family from JSON.</summary>
internal sealed class FamilyJson
{
    private static readonly string[] FamilyKeys =
    [
        "formatVersion", "name", "timeUnit", "currency", "seasonStart", "seasonEnd", "demandProfile",
        "customers", "common", "components", "products", .. NumberFields.OfFamily.Select(f => f.Name),
        "capacityProfile", "customerOrders", "promotions",
    ];

    private static readonly string[] CustomerKeys = ["model", "distribution", "points", .. NumberFields.OfCustomers.Select(f => f.Name)];
    private static readonly string[] CommonKeys = [.. NumberFields.OfComponent.Select(f => f.Name), "supplier", "onOrder"];
    private static readonly string[] ComponentKeys = ["id", "parts", .. CommonKeys];
    private static readonly string[] ProductKeys =
        ["id", "segment", "parts", .. NumberFields.OfProduct.Select(f => f.Name), "availableFrom", "supplier", "onOrder"];

    private readonly JsonInput input = new();
    private readonly CalendarJson calendar;

    private FamilyJson() => calendar = new CalendarJson(input);

    public static FamilyReading Read(DecodedText text) => JsonInput.Parse(text, Read);

    public static FamilyReading Read(JsonSlice root)
    {
        var reader = new FamilyJson();
        return new FamilyReading(reader.Family(root), reader.input.Problems, [], _ => null);
    }

    private FamilyDraft Family(JsonSlice root)
    {
        var members = input.Members(root, "", FamilyKeys);
        var family = new FamilyDraft
        {
            FormatVersion = input.Number(members, "", "formatVersion"),
            Name = input.Text(members, "", "name"),
            TimeUnit = input.Text(members, "", "timeUnit")?.ToLowerInvariant(),
            Currency = input.Text(members, "", "currency"),
            SeasonStart = calendar.Date(members, "seasonStart"),
            SeasonEnd = calendar.Date(members, "seasonEnd"),
            DemandProfile = calendar.Profile(members, "demandProfile", "steps of demand"),
            CapacityProfile = calendar.Profile(members, "capacityProfile", "steps of capacity"),
            CustomerOrders = calendar.CustomerOrders(members),
            Promotions = calendar.Promotions(members),
            Customers = members.TryGetValue("customers", out var customers) ? Customers(customers) : null,
            Common = members.TryGetValue("common", out var common) ? Component(common, "/common", CommonKeys) : null,
            Components = input.Items(members, "", "components", Limits.Components, (item, path) => Component(item, path, ComponentKeys)),
            Products = input.Items(members, "", "products", Limits.Products, Product),
        };
        return input.Numbers(family, members, "", NumberFields.OfFamily);
    }

    private CustomersDraft Customers(JsonSlice element)
    {
        const string Path = "/customers";
        var members = input.Members(element, Path, CustomerKeys);
        var customers = new CustomersDraft
        {
            Model = input.Text(members, Path, "model")?.ToLowerInvariant(),
            Distribution = input.Text(members, Path, "distribution")?.ToLowerInvariant(),
            Points = members.ContainsKey("points") ? input.Items(members, Path, "points", ReadingLimits.Points, Point) : null,
        };
        return input.Numbers(customers, members, Path, NumberFields.OfCustomers);
    }

    private TypePoint Point(JsonSlice element, string path)
    {
        if (element is { Kind: JsonTokenType.StartArray, Count: 2 } && element.Children() is [var type, var fraction])
        {
            return new TypePoint(input.Number(type, path) ?? double.NaN, input.Number(fraction, path) ?? double.NaN);
        }

        input.Add(path, "A point must be a pair of numbers: [type, fraction of customers at or below it].");
        return new TypePoint(double.NaN, double.NaN);
    }

    private ComponentDraft Component(JsonSlice element, string path, string[] keys)
    {
        var members = input.Members(element, path, keys);
        string? id = input.Text(members, path, "id");
        var parts = members.TryGetValue("parts", out var bill) ? input.Parts(bill, $"{path}/parts") : null;
        var component = Supply(members, path) with { Id = id, Parts = parts is { Count: > 0 } ? parts : null };
        return input.Numbers(component, members, path, NumberFields.OfComponent);
    }

    /// <summary>Reads the fields of a component that are not numbers.</summary>
    private ComponentDraft Supply(Dictionary<string, JsonSlice> members, string path) => new()
    {
        Supplier = input.UnsharedText(members, path, "supplier") is { Length: > 0 } supplier ? supplier : null,
        OnOrder = calendar.OpenOrders(members, path),
    };

    private ProductDraft Product(JsonSlice element, string path)
    {
        var members = input.Members(element, path, ProductKeys);
        var special = Supply(members, path);
        var product = new ProductDraft
        {
            Id = input.Text(members, path, "id"),
            Segment = input.UnsharedText(members, path, "segment") is { Length: > 0 } segment ? segment : null,
            AvailableFrom = calendar.Time(members, path, "availableFrom"),
            Special = special is { Supplier: null, OnOrder: null } ? null : special,
            Parts = members.TryGetValue("parts", out var bill) ? input.Parts(bill, $"{path}/parts") : Array.Empty<PartDraft>(),
        };
        return input.Numbers(product, members, path, NumberFields.OfProduct);
    }
}
