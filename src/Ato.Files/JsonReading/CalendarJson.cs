using System.Globalization;
using System.Text.Json;
using Ato.Files.Input;

namespace Ato.Files.JsonReading;

/// <summary>Reads the dates, times and lists of a family's calendar from JSON.</summary>
internal sealed class CalendarJson(JsonInput input)
{
    private static readonly string[] StepKeys = ["from", "factor"];
    private static readonly string[] OrderKeys = ["at", "quantity"];
    private static readonly string[] CustomerOrderKeys = ["product", "at", "quantity", "price", "customer"];
    private static readonly string[] PromotionKeys = ["product", "from", "until", "price"];

    private int openOrders;

    public DateOnly? Date(Dictionary<string, JsonSlice> members, string key)
    {
        if (input.UnsharedText(members, "", key) is not { } text)
        {
            return null;
        }

        var date = IsoDate(text);
        if (date is null)
        {
            input.Add($"/{key}", $"This must be a date such as 2027-03-31, but is {Words.Quote(text)}.");
        }

        return date;
    }

    /// <summary>A time is a number or a date.</summary>
    public SeasonTime? Time(Dictionary<string, JsonSlice> members, string path, string key)
    {
        if (!members.TryGetValue(key, out var value))
        {
            return null;
        }

        if (value.Kind == JsonTokenType.Number)
        {
            return new SeasonTime(input.Number(value, path)!.Value);
        }

        if (value.Kind == JsonTokenType.String && IsoDate(value.Text().Trim()) is { } date)
        {
            return new SeasonTime(date);
        }

        input.Add($"{path}/{key}", $"This must be a number, or a date such as \"2027-03-31\", but is {JsonInput.Describe(value)}.");
        return null;
    }

    /// <summary>Returns null if there is no step. The next two are null if they are empty, too.</summary>
    public List<DemandStepDraft>? Profile(Dictionary<string, JsonSlice> members, string key, string noun) =>
        OrNull(input.Items(members, "", key, Limits.Periods, Step, noun: noun));

    public List<CustomerOrderDraft>? CustomerOrders(Dictionary<string, JsonSlice> members) =>
        OrNull(input.Items(members, "", "customerOrders", Limits.CustomerOrders, CustomerOrder, noun: "customer orders"));

    public List<PromotionDraft>? Promotions(Dictionary<string, JsonSlice> members) =>
        OrNull(input.Items(members, "", "promotions", Limits.Promotions, Promotion));

    /// <summary>Returns null if there is no open order.</summary>
    /// <exception cref="InvalidInputException">The component or the family has too many.</exception>
    public List<OpenOrderDraft>? OpenOrders(Dictionary<string, JsonSlice> members, string path)
    {
        if (!members.ContainsKey("onOrder"))
        {
            return null;
        }

        var orders = input.Items(members, path, "onOrder", Limits.Periods, OpenOrder, noun: "open orders");
        openOrders += orders.Count;
        if (openOrders > ReadingLimits.OpenOrders)
        {
            throw new InvalidInputException($"{path}/onOrder", ReadingLimits.TooManyOpenOrders);
        }

        return OrNull(orders);
    }

    private static List<T>? OrNull<T>(List<T> items) => items.Count > 0 ? items : null;

    private static DateOnly? IsoDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    private DemandStepDraft Step(JsonSlice element, string path)
    {
        var members = input.Members(element, path, StepKeys);
        return new DemandStepDraft(Time(members, path, "from"), input.Number(members, path, "factor"));
    }

    private CustomerOrderDraft CustomerOrder(JsonSlice element, string path)
    {
        var members = input.Members(element, path, CustomerOrderKeys);
        var at = Time(members, path, "at");
        return new CustomerOrderDraft(input.Text(members, path, "product"), at, input.Number(members, path, "quantity"))
        {
            Price = input.Number(members, path, "price"),
            Customer = input.Text(members, path, "customer"),
        };
    }

    private PromotionDraft Promotion(JsonSlice element, string path)
    {
        var members = input.Members(element, path, PromotionKeys);
        string? product = input.Text(members, path, "product");
        return new PromotionDraft(product, Time(members, path, "from"), Time(members, path, "until"), input.Number(members, path, "price"));
    }

    private OpenOrderDraft OpenOrder(JsonSlice element, string path)
    {
        var members = input.Members(element, path, OrderKeys);
        return new OpenOrderDraft(Time(members, path, "at"), input.Number(members, path, "quantity"));
    }
}
