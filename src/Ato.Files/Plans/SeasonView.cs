using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>What the report's charts share: the axis of time, each product's colour, and when products are not on sale.</summary>
internal sealed class SeasonView
{
    /// <summary>Dates are wider than numbers, so their axis has at most this many steps.</summary>
    private const int MostDateSteps = 4;

    private readonly Dictionary<string, string> colours;

    public SeasonView(Plan plan, Family family)
    {
        Plan = plan;
        Family = family;
        Times = new SeasonWords(family);
        var offered = plan.Products.Where(p => p.SellUntil > 0);
        Offered = plan.IsLogit()
            ? [.. offered.OrderBy(p => p.Price).GroupBy(p => p.Segment).SelectMany(segment => segment)]
            : [.. offered.OrderBy(p => p.Quality)];
        Groups = plan.IsLogit() ? ProductGroup.Of(Offered) : [];
        Absences = family.HasCalendar || plan.HasMeans() ? Absence.Of(plan, family) : [];
        Quotas = Quota.Of(plan);
        colours = plan.IsLogit()
            ? Groups.SelectMany(group => group.Products.Select(p => (p.Id, group.Colour))).ToDictionary()
            : Offered.Index().ToDictionary(p => p.Item.Id, p => Colours.Of(p.Index, Offered.Length));

        // A calendar or a logit plan is drawn to the season's end, so that a last stretch with no sales shows.
        double lastWithdrawal = Offered.Select(p => p.SellUntil).DefaultIfEmpty().Max();
        End = family.HasCalendar || plan.IsLogit() ? family.SeasonLength ?? lastWithdrawal : lastWithdrawal;
        Time = TimeAxis();
    }

    public Plan Plan { get; }
    public Family Family { get; }
    public SeasonWords Times { get; }

    /// <summary>The offered products, from the lowest quality up. For logit customers they go by segment, and then by price.</summary>
    public PlannedProduct[] Offered { get; }

    /// <summary>The products of each colour in a logit plan. Other plans have none.</summary>
    public ProductGroup[] Groups { get; }

    public IReadOnlyList<Absence> Absences { get; }

    /// <summary>By product.</summary>
    public ILookup<string, Quota> Quotas { get; }

    /// <summary>The last time that the charts show.</summary>
    public double End { get; }

    public Axis Time { get; }

    /// <summary>The parts that run short: those in alerts, by their money, and then those that hold-backs save.</summary>
    public IEnumerable<string> ScarceParts => (Plan.Alerts ?? [])
        .Where(alert => alert.Kind is AlertKind.Shortage or AlertKind.BringForward or AlertKind.LateOrder)
        .Select(alert => alert.Component)
        .Concat(Absences.Where(absence => absence.IsHeldBack).SelectMany(absence => absence.Waits).Select(wait => wait.Component))
        .OfType<string>()
        .Where(id => id.Length > 0)
        .Distinct();

    /// <summary>When products wait for each part, or are held back to save it.</summary>
    public ILookup<string, Interval> PausesByPart(bool heldBack) => Absences
        .SelectMany(absence => absence.Waits)
        .Where(wait => wait.HeldBack == heldBack)
        .ToLookup(wait => wait.Component, wait => new Interval(wait.Start, wait.End));

    public string ColourOf(string product) => colours[product];

    private Axis TimeAxis()
    {
        if (!Times.HasDates || End < 1)
        {
            return new Axis(Plan.TimeUnit is { } unit ? $"{unit}s from the start" : "time", 0, End, rounded: false);
        }

        return new Axis(Times.During(new Interval(0, End)), 0, End, rounded: false)
        {
            Step = Math.Floor(End / MostDateSteps) + 1,
            Naming = Times.Brief,
        };
    }
}
