using Ato.Planning.Families;

namespace Ato.Planning;

/// <summary>A part that is bought, and held from its arrival until a product that uses it is sold.</summary>
public sealed class Component
{
    /// <summary>The id of the component that every product uses once.</summary>
    public const string CommonId = "common";

    /// <param name="family">Gives the defaults.</param>
    /// <param name="deliveriesAreTimed">Whether the family has dates, a timeToStart or any leadTime.</param>
    internal Component(string id, ComponentDraft draft, SeasonClock clock, FamilyDraft family, bool deliveriesAreTimed)
    {
        Id = id;
        Cost = draft.Cost ?? 0;
        Holding = HoldingRates.HoldingOf(draft, family) ?? 0;
        PackSize = draft.PackSize ?? 1;
        OnHand = draft.OnHand ?? 0;
        Salvage = draft.Salvage ?? 0;
        MinOrder = draft.MinOrder ?? 0;
        MaxPurchase = draft.MaxPurchase;
        LeastMarginalCost = LeastMarginalCostOf(draft);
        Supplier = string.IsNullOrWhiteSpace(draft.Supplier) ? null : draft.Supplier;
        LeadTime = draft.LeadTime ?? 0;
        DeliverEvery = draft.DeliverEvery ?? family.DeliverEvery;
        FirstDelivery = Math.Max(0, LeadTime - clock.TimeToStart);
        OnOrder = draft.OnOrder is null ? [] : OpenOrders(draft.OnOrder, clock);
        WaitsForNeed = deliveriesAreTimed && DeliverEvery is null && (OnHand > 0 || OnOrder.Count > 0) && MaxPurchase != 0;
        Schedule = OnHand > 0 || OnOrder.Count > 0
            ? DeliverySchedule.Anchored(FirstDelivery, DeliverEvery, clock.Elapsed)
            : DeliverySchedule.From(FirstDelivery, DeliverEvery);
    }

    public string Id { get; }
    public double Cost { get; }

    /// <summary>The cost of holding one unit for one time unit.</summary>
    public double Holding { get; }

    public double PackSize { get; }

    /// <summary>The stock, with the units that are built into sub-assemblies in stock.</summary>
    public double OnHand { get; }

    public double Salvage { get; }
    public double MinOrder { get; }
    public double? MaxPurchase { get; }
    public string? Supplier { get; }

    /// <summary>The time from placing an order to its arrival.</summary>
    public double LeadTime { get; }

    /// <summary>The time between new deliveries, or null if there is only one.</summary>
    public double? DeliverEvery { get; }

    /// <summary>L: the earliest time at which a new delivery can arrive.</summary>
    public double FirstDelivery { get; }

    /// <summary>The open orders, in order of arrival.</summary>
    public IReadOnlyList<OpenOrder> OnOrder { get; }

    internal DeliverySchedule Schedule { get; }

    /// <summary>Whether its one delivery comes when its stock and open orders are used up, and not as early as it can.</summary>
    internal bool WaitsForNeed { get; }

    /// <summary>Whether its stock or open orders meet a calendar, so that it matters when each unit comes and goes.</summary>
    internal bool IsPipeline => OnOrder.Count > 0 || WaitsForNeed || (OnHand > 0 && (FirstDelivery > 0 || DeliverEvery is not null));

    /// <summary>Whether using one more unit may cost something other than <see cref="Cost"/>.</summary>
    internal bool IsLimited => OnHand > 0 || MinOrder > 0 || MaxPurchase is not null || OnOrder.Count > 0;

    /// <summary>The least that using one more unit can cost. A unit that would be left over only forgoes its salvage.</summary>
    internal double LeastMarginalCost { get; }

    internal static double LeastMarginalCostOf(ComponentDraft draft)
    {
        bool mayBeLeftOver = draft.OnHand > 0 || draft.MinOrder > 0 || draft.OnOrder?.Any(order => order.Quantity > 0) == true;
        return (mayBeLeftOver ? draft.Salvage : draft.Cost) ?? 0;
    }

    private static OpenOrder[] OpenOrders(IReadOnlyList<OpenOrderDraft> orders, SeasonClock clock)
    {
        return [.. orders.Where(order => order.Quantity > 0).Select(Build).OrderBy(order => order.At)];

        OpenOrder Build(OpenOrderDraft order)
        {
            double due = clock.TimeOf(order.At!.Value);
            return new OpenOrder(Math.Max(0, due), order.Quantity!.Value, order.At.Value, clock.IsBeforeToday(due))
            {
                DueDate = order.At.Value.Date ?? clock.DateAt(due),
            };
        }
    }
}
