namespace Ato.Workflows.Nightly;

/// <summary>A plan, and the family as it stood when the plan was made.</summary>
internal sealed record PlannedFamily(Plan Plan, Family Family);

/// <summary>What the digest tells a buyer, of one family or of many.</summary>
internal sealed record BuyerList(IReadOnlyList<DueOrder> Today, IReadOnlyList<LateOrder> Late, IReadOnlyList<UnlistedOrders> NotListed)
{
    public static BuyerList Empty { get; } = new([], [], []);

    /// <summary>A list that an earlier release stored has none.</summary>
    public IReadOnlyList<FamilyAlert> Alerts { get; init; } = [];

    /// <summary>Joins lists, with each supplier's orders together and those that name no supplier last.</summary>
    public static BuyerList Join(IReadOnlyList<BuyerList> lists) => new(
        [.. BySupplier(lists.SelectMany(list => list.Today), order => order.Supplier)],
        [.. BySupplier(lists.SelectMany(list => list.Late), order => order.Supplier)],
        [.. lists.SelectMany(list => list.NotListed)])
    {
        Alerts = [.. lists.SelectMany(list => list.Alerts).OrderByDescending(alert => alert.Amount)],
    };

    private static IEnumerable<T> BySupplier<T>(IEnumerable<T> orders, Func<T, string?> supplier) =>
        orders.OrderBy(order => supplier(order) is null).ThenBy(supplier, StringComparer.OrdinalIgnoreCase);
}

/// <summary>Finds what one family must order today, and what is late. It calls an order late only where the input shows that.</summary>
/// <param name="current">The published plan, which is from an earlier day if the file is unchanged or could not be planned.</param>
/// <param name="earlier">The last plan from before the current one's day, if there is one.</param>
/// <param name="counted">The components whose stock the feed gives.</param>
internal sealed class OrderReview(string name, DateOnly night, PlannedFamily current, PlannedFamily? earlier, IEnumerable<string> counted)
{
    /// <summary>A nightly run that passes midnight makes some of its plans on the day after its own.</summary>
    private readonly DateOnly today = current.Family.Today > night ? current.Family.Today : night;

    private readonly Dictionary<string, Component> components = current.Family.Components.ToDictionary(component => component.Id);
    private readonly HashSet<string> counted = [.. counted];

    private bool IsPlannedToday => current.Family.Today == today;

    /// <summary>Whether a plan has anything to do with days. If not, its family need not be read.</summary>
    public static bool HasTimetable(Plan plan) =>
        plan.TimeZero is not null || Deliveries(plan).Any(own => own.Delivery.IsDueToday || own.Delivery.OrderBy != 0);

    public BuyerList List()
    {
        var askedBefore = earlier?.Plan.Components.Where(WasAskedFor).Select(line => line.Id).ToHashSet() ?? [];
        var due = Deliveries(current.Plan)
            .Where(own => own.Delivery.OrderByDate is { } day ? day == today : own.Delivery.IsDueToday && IsPlannedToday)
            .ToLookup(own => askedBefore.Contains(own.Line.Id) && LeavesNoTrace(components[own.Line.Id]));
        var toPlace = due[false];
        var repeated = due[true];
        return new BuyerList(
            [.. toPlace.Select(own => Due(own.Line, own.Delivery))],
            [.. Overdue(), .. NotRecorded()],
            [.. WhyNotListed([.. repeated.Select(own => own.Line.Id)]).Select(why => new UnlistedOrders { Name = name, Reason = why })]);
    }

    private static IEnumerable<(PlannedComponent Line, PlannedDelivery Delivery)> Deliveries(Plan plan) =>
        plan.Components.SelectMany(line => (line.Deliveries ?? []).Where(own => own.Order > 0).Select(own => (line, own)));

    /// <summary>
    /// Whether there is an open order that was not there before, or more stock than the open orders that have gone can explain. An order
    /// whose date or quantity was changed counts as new, so any doubt is in the buyer's favour.
    /// </summary>
    private static bool ShowsAPurchase(Component before, Component now)
    {
        var gone = before.OnOrder.Select(order => (order.Due, order.Quantity)).ToList();
        foreach (var order in now.OnOrder)
        {
            if (!gone.Remove((order.Due, order.Quantity)))
            {
                return true;
            }
        }

        return now.OnHand > before.OnHand + gone.Sum(order => order.Quantity);
    }

    /// <summary>Whether an earlier plan wanted any of it ordered before today. A plan with no deliveries wanted all at once.</summary>
    private bool WasAskedFor(PlannedComponent line) =>
        line.Deliveries?.Any(delivery => delivery.Order > 0 && (delivery.IsDueToday || delivery.OrderByDate < today)) ?? line.Order > 0;

    /// <summary>
    /// Whether a component is bought once, arrives at once and is never counted. Nothing then tells the next plan that it was bought, so
    /// each night's plan buys the rest of the season afresh.
    /// </summary>
    private bool LeavesNoTrace(Component component) =>
        component is { LeadTime: 0, DeliverEvery: null, OnOrder.Count: 0 } && !counted.Contains(component.Id);

    private DueOrder Due(PlannedComponent line, PlannedDelivery delivery) => new()
    {
        Name = name,
        Supplier = line.Supplier,
        Component = line.Id,
        Quantity = delivery.Order,
        Cost = delivery.OrderSpend,
        Currency = current.Plan.Currency,
        Arrival = delivery.Date,
    };

    private IEnumerable<LateOrder> Overdue()
    {
        foreach (var component in current.Family.Components)
        {
            foreach (var order in component.OnOrder)
            {
                if (order.DueDate is { } due && due < today)
                {
                    yield return Late(Lateness.Overdue, component, order.Quantity, due);
                }
            }
        }
    }

    /// <summary>
    /// Lists what the earlier plan wanted placed and would still be on its way. A delivery whose day has passed may have come and been
    /// used, so nothing is said of it.
    /// </summary>
    private IEnumerable<LateOrder> NotRecorded()
    {
        if (earlier is null || !IsPlannedToday)
        {
            yield break;
        }

        var before = earlier.Family.Components.ToDictionary(component => component.Id);
        foreach (var (line, delivery) in Deliveries(earlier.Plan))
        {
            bool wouldBeOpen = delivery.OrderByDate < today && delivery.Date >= today;
            if (wouldBeOpen && components.TryGetValue(line.Id, out var now) && !ShowsAPurchase(before[line.Id], now))
            {
                yield return Late(Lateness.NotRecorded, now, delivery.Order, delivery.OrderByDate!.Value);
            }
        }
    }

    private LateOrder Late(Lateness kind, Component component, double quantity, DateOnly due) =>
        new() { Name = name, Kind = kind, Supplier = component.Supplier, Component = component.Id, Quantity = quantity, Due = due };

    private IEnumerable<string> WhyNotListed(string[] repeated)
    {
        if (repeated.Length > 0)
        {
            yield return $"An earlier plan already asked for the whole season's {Words.List(repeated)}, and nothing says what was bought. "
                + "Give the onHand of each in the feed, and any shortfall is listed.";
        }

        if (current.Plan.TimeZero is null && Deliveries(current.Plan).Any(own => !(own.Delivery.IsDueToday && IsPlannedToday)))
        {
            yield return "The family has no dates, so its orders fall on no day. Give it a seasonStart.";
        }
    }
}
