using System.Globalization;

namespace Ato.Files.Plans;

/// <summary>How the report tells times: as dates on a calendar that has them, and otherwise in the family's time unit.</summary>
internal sealed class SeasonWords(Family family)
{
    public bool HasDates { get; } = family.HasCalendar && family.TimeZero is not null;

    /// <summary>"day 12", or "2027-03-13".</summary>
    public string At(double time) => HasDates ? Bare(time) : $"{family.TimeUnit ?? "time"} {Bare(time)}";

    /// <summary>"from day 12 to 20", or "from 2027-03-13 to 2027-03-21".</summary>
    public string During(Interval interval) => $"from {At(interval.Start)} to {Bare(interval.End)}";

    /// <summary>"12", or "2027-03-13".</summary>
    public string Bare(double time) => HasDates ? Date(time, "O") : Words.Number(time);

    /// <summary>"12", or "13 Mar", for where a chart has little room.</summary>
    public string Brief(double time) => HasDates ? Date(time, "d MMM") : Words.Number(time);

    /// <summary>What the plan takes for granted about demand, prices, supply and assembly.</summary>
    public string Assumptions()
    {
        string customers = $"{Words.Number(family.Demand)} potential customers per {family.TimeUnit ?? "time unit"}";
        string demand = family.DemandProfile.Count > 0 ? $"{customers} times the factors of the demand profile" : $"a steady {customers}";
        bool arrivesLater = family.Components.Any(c => c.LeadTime > 0 || c.DeliverEvery is not null || c.OnOrder.Count > 0);
        string supply = arrivesLater ? "that every order arrives in full and on time" : "one purchase at the start";
        string start = HasDates ? $" It starts on {At(0)}, and its times count from then." : "";
        string end = family.SeasonLength is { } length ? $" The season ends at {family.TimeInWords(length)}." : "";
        string level = family.DemandCv > 0
            ? $" The whole season's demand may be higher or lower, with a standard deviation of {Words.Percent(family.DemandCv)}. "
                + $"The caution is {Words.Number(family.Caution)}. Orders and withdrawal times do not react to early sales."
            : "";
        string prices = family.Draft.Promotions is { Count: > 0 and var promotions }
            ? $"fixed prices apart from {Words.Count(promotions, "promotion")}"
            : "fixed prices";
        return $"The plan assumes {demand}, {prices}, and {supply}.{Assembly()}{CustomerOrders()}{level}{start}{end}";
    }

    private string Assembly()
    {
        if (family.Capacity is not { } capacity)
        {
            return "";
        }

        string units = $"{Words.Number(capacity)} units";
        string work = family.Products.All(product => product.Work == 1) ? $"build {units}" : $"do {units} of work";
        string profile = family.Draft.CapacityProfile is { Count: > 0 } ? ", times the factors of the capacity profile" : "";
        return $" Assembly can {work} per {family.TimeUnit ?? "time unit"}{profile}, and builds nothing ahead.";
    }

    private string CustomerOrders() => family.Draft.CustomerOrders is { Count: > 0 and var orders }
        ? $" It serves {Words.Count(orders, "customer order")} first, on top of that demand."
        : "";

    private string Date(double time, string format) => family.DateAt(time)!.Value.ToString(format, CultureInfo.InvariantCulture);
}
