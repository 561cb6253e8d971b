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
        DemandProfile = StepsOf(draft.DemandProfile);
        CapacityProfile = StepsOf(draft.CapacityProfile);
        double[] qualities = QualitiesAreInferred
            ? QualityCalibration.FromShares(draft.Products, Customers)
            : [.. draft.Products.Select(product => product.Quality ?? 0)];
        var bought = draft.Components.Concat(draft.Products.Select(product => product.Special)).Append(draft.Common);
        bool deliveriesAreTimed = TimeZero is not null || draft.TimeToStart is not null || bought.Any(own => own?.LeadTime is not null);
        var bills = new BillBuilder(draft, (id, component) => new Component(id, component, Clock, draft, deliveriesAreTimed));
        Products = [.. draft.Products.Select((own, k) => new Product(own, qualities[k], bills.PartsOf(own), Clock, SeasonLength))];
        Components = bills.Components;
        HasPurchasingLimits = Budget is not null || Components.Any(c => c.IsLimited) || Products.Any(product => product.FixedCost > 0);
        CustomerOrders = OrdersOf(draft.CustomerOrders ?? []);
        Promotions = PromotionsOf(draft.Promotions ?? []);
        IsPlannedWeekByWeek = Capacity is not null || CustomerOrders.Count > 0 || Promotions.Count > 0
            || (Components.Any(c => c.IsPipeline) && Products.Any(product => product.Parts.Any(part => part.Component.IsPipeline)));
        HasCalendar = IsPlannedWeekByWeek
            || DemandProfile.Count > 0
            || Products.Any(product => product.AvailableFrom > 0)
            || Components.Any(c => c.LeadTime > 0 || c.DeliverEvery is not null || c.OnOrder.Count > 0);
        SupplyDates = HasCalendar ? CalendarDates.Of(this) : [0];
        var ofCalendar = HasCalendar ? CalendarWarnings.Of(this) : [];
        Warnings = [.. warnings.Union(FamilyWarnings.Of(this)).Union(ofCalendar).Union(SalesWarnings.Of(this))];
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

    /// <summary>The work that assembly can do in one time unit, or null if it has no limit.</summary>
    public double? Capacity => Draft.Capacity;

    /// <summary>The steps of the capacity in order of time. Before the first, the factor is 1.</summary>
    internal IReadOnlyList<DemandStep> CapacityProfile { get; }

    /// <summary>The customer orders that are due within the season, in order of time.</summary>
    internal IReadOnlyList<CustomerOrder> CustomerOrders { get; }

    /// <summary>The promotions that have not ended by time 0.</summary>
    internal IReadOnlyList<Promotion> Promotions { get; }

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

    /// <summary>Whether anything in it has a date: a step of demand, a launch, a delivery, an order, a promotion or a capacity.</summary>
    public bool HasCalendar { get; }

    /// <summary>What is legal in the input but may not be meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether sell-out times alone cannot say what to do, since it matters what is sold in which week.</summary>
    internal bool IsPlannedWeekByWeek { get; }

    /// <summary>No product can be sold after this time. It is infinite for a season with no end.</summary>
    internal double LastSellingTime => CustomerOrders.Count > 0
        ? SeasonLength ?? double.PositiveInfinity
        : Products.Max(product => product.MaxDuration);

    internal SeasonClock Clock { get; }

    /// <summary>
    /// Time 0, and each later time at which a product is launched, a part can arrive, or a price or the capacity changes.
    /// </summary>
    internal double[] SupplyDates { get; }

    /// <summary>Checks a draft and builds its family.</summary>
    /// <param name="today">The run's date, from which the family's dates are counted.</param>
    /// <param name="warnings">Remarks from reading the file, to carry into the plan.</param>
    /// <exception cref="InvalidInputException">The draft breaks a rule; every breach is listed.</exception>
    public static Family From(FamilyDraft draft, DateOnly today, IEnumerable<string>? warnings = null)
    {
        InvalidInputException.ThrowIfAny(Check(draft));
        var family = new Family(draft, today, warnings ?? []);
        InvalidInputException.ThrowIfAny(family.Promotions.Count > 0 ? [.. SalesRules.OrderOfPrices(family)] : []);
        return family;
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

    private DemandStep[] StepsOf(IReadOnlyList<DemandStepDraft>? steps) =>
        [.. steps?.Select(step => new DemandStep(Clock.TimeOf(step.From!.Value), step.Factor!.Value)) ?? []];

    private CustomerOrder[] OrdersOf(IReadOnlyList<CustomerOrderDraft> drafts)
    {
        var products = drafts.Count > 0 ? Products.ToDictionary(product => product.Id) : [];
        var orders = drafts.Select(own => new CustomerOrder(
            products[own.Product!], TimeFromNow(own.At), own.Quantity!.Value, own.Price ?? products[own.Product!].Price, own.Customer));
        return [.. orders.Where(order => order.Quantity > 0 && !(order.At >= SeasonLength)).OrderBy(order => order.At)];
    }

    private Promotion[] PromotionsOf(IReadOnlyList<PromotionDraft> drafts)
    {
        var products = drafts.Count > 0 ? Products.ToDictionary(product => product.Id) : [];
        var all = drafts.Select(
            own => new Promotion(products[own.Product!], TimeFromNow(own.From), TimeFromNow(own.Until), own.Price!.Value));
        return [.. all.Where(promotion => promotion.Until > promotion.From)];
    }

    private double TimeFromNow(SeasonTime? time) => Math.Max(0, Clock.TimeOf(time!.Value));
}
