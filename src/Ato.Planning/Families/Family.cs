using Ato.Planning.Families;

namespace Ato.Planning;

/// <summary>A valid family of candidate products, with its customers and components.</summary>
public sealed class Family
{
    private Family(FamilyDraft draft, DateOnly today, IEnumerable<string> warnings)
    {
        Draft = draft;
        Today = today;
        Customers = CustomerTypes.From(draft.Customers);
        Logit = LogitCustomers.AreChosenIn(draft) ? new LogitCustomers(draft) : null;
        Clock = new SeasonClock(draft, today);
        SeasonLength = draft.SeasonEnd is { } end ? Math.Max(0, Clock.TimeOf(new SeasonTime(end))) : Clock.Remaining(draft.SeasonLength);
        DemandProfile = [.. draft.DemandProfile?.Select(step => new DemandStep(Clock.TimeOf(step.From!.Value), step.Factor!.Value)) ?? []];
        double[] qualities = QualitiesAreInferred
            ? QualityCalibration.FromShares(draft.Products, Customers)
            : [.. draft.Products.Select(product => product.Quality ?? 0)];
        var bills = new BillBuilder(draft, (id, component) => new Component(id, component, Clock, draft));
        Products = [.. draft.Products.Select((own, k) => new Product(own, qualities[k], bills.PartsOf(own), Clock, SeasonLength))];
        Components = bills.Components;
        HasPurchasingLimits = Budget is not null || Components.Any(c => c.IsLimited) || Products.Any(product => product.FixedCost > 0);
        HasCalendar = DemandProfile.Count > 0
            || Products.Any(product => product.AvailableFrom > 0)
            || Components.Any(c => c.LeadTime > 0 || c.DeliverEvery is not null || c.OnOrder.Count > 0);
        SupplyDates = HasCalendar ? CalendarDates.Of(this) : [0];
        Warnings = [.. warnings.Union(FamilyWarnings.Of(this)).Union(HasCalendar ? CalendarWarnings.Of(this) : [])];
    }

    /// <summary>What the family was built from, to be written back or changed.</summary>
    public FamilyDraft Draft { get; }

    /// <summary>The run's date.</summary>
    public DateOnly Today { get; }

    /// <summary>The date of time 0: the later of <c>seasonStart</c> and the run's date. It is null for a family with no dates.</summary>
    public DateOnly? TimeZero => Clock.TimeZero;

    public string Name => Draft.Name ?? "family";

    /// <summary>D: potential customers per time unit.</summary>
    public double Demand => Draft.Demand!.Value;

    public string? TimeUnit => Draft.TimeUnit;
    public string? Currency => Draft.Currency;
    public double? Budget => Draft.Budget;

    /// <summary>The standard deviation of the season's demand, as a fraction of its mean. It is 0 if demand is known.</summary>
    public double DemandCv => Draft.DemandCv ?? 0;

    /// <summary>The weight of the worst tenth of seasons in a plan for uncertain demand. The mean of all has the rest.</summary>
    public double Caution => Draft.Caution ?? 0;

    /// <summary>What is left of the season at time 0.</summary>
    public double? SeasonLength { get; }

    /// <summary>The steps of demand in order of time. Before the first, the factor is 1.</summary>
    public IReadOnlyList<DemandStep> DemandProfile { get; }

    /// <summary>The types of the paper's customers. They play no part in a family with <see cref="Logit"/> customers.</summary>
    public CustomerTypes Customers { get; }

    /// <summary>This is null for the paper's customers.</summary>
    public LogitCustomers? Logit { get; }

    /// <summary>The candidates, in input order.</summary>
    public IReadOnlyList<Product> Products { get; }

    /// <summary>The common component, the listed ones, then the special ones. A sub-assembly with no cost is not one.</summary>
    public IReadOnlyList<Component> Components { get; }

    public bool QualitiesAreInferred => Logit is null && Draft.Products[0].Share is not null;
    public bool HasPurchasingLimits { get; }

    /// <summary>Whether there is a demand profile, a launch, a lead time, more than one delivery, or an open order.</summary>
    public bool HasCalendar { get; }

    /// <summary>What is legal in the input but may not be meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal SeasonClock Clock { get; }

    /// <summary>Time 0, and each later time at which a product is launched or a part can arrive.</summary>
    internal double[] SupplyDates { get; }

    /// <summary>Checks a draft and builds its family.</summary>
    /// <param name="today">The run's date, from which the family's dates are counted.</param>
    /// <param name="warnings">Remarks from reading the file, to carry into the plan.</param>
    /// <exception cref="InvalidInputException">The draft breaks a rule; every breach is listed.</exception>
    public static Family From(FamilyDraft draft, DateOnly today, IEnumerable<string>? warnings = null)
    {
        InvalidInputException.ThrowIfAny(Check(draft));
        return new Family(draft, today, warnings ?? []);
    }

    /// <summary>Lists what is wrong with a draft, up to one problem more than <see cref="InvalidInputException.MostProblems"/>.</summary>
    public static IReadOnlyList<Problem> Check(FamilyDraft draft) => [.. ProblemsOf(draft).Take(InvalidInputException.MostProblems + 1)];

    /// <summary>Finds what is wrong with a draft, only as far as it is asked for.</summary>
    public static IEnumerable<Problem> ProblemsOf(FamilyDraft draft)
    {
        DraftGuard.HasNoNulls(draft);
        return Afresh();

        // Each enumeration needs rules of its own, since they remember the ids that they have seen.
        IEnumerable<Problem> Afresh()
        {
            foreach (var problem in new FamilyRules(draft).Check())
            {
                yield return problem;
            }
        }
    }

    /// <summary>Returns the day in which a time falls, or null for a family with no dates.</summary>
    public DateOnly? DateAt(double time) => Clock.DateAt(Guard.NotNaN(time));

    /// <summary>
    /// A time as the planner reads it: "day 12.5", or "time 12.5" when the family names no unit. On a calendar with dates it is
    /// "day 12.5 (2027-03-13)".
    /// </summary>
    public string TimeInWords(double time)
    {
        string date = HasCalendar && DateAt(time) is { } day ? $" ({new SeasonTime(day)})" : "";
        return $"{TimeUnit ?? "time"} {Words.Number(time)}{date}";
    }

    /// <summary>Builds a variation that the solvers can take but a user may not give.</summary>
    internal static Family Unchecked(FamilyDraft draft, DateOnly today) => new(draft, today, []);
}
