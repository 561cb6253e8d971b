using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>So many units of a customer order that are built and handed over at one time.</summary>
/// <param name="Awaited">The part that kept them from being built sooner, if a part did.</param>
internal sealed record Shipment(CustomerOrder Order, int Position, double At, double Units, Component? Awaited);

/// <summary>
/// When a family's customer orders are served. They come first, in order of their dates, each as soon as its product is launched and its
/// parts and the capacity allow. So no plan changes them, and all other sales get what they leave.
/// </summary>
/// <remarks>A shipment takes its work from the capacity of the whole time unit in which it falls.</remarks>
internal sealed class Backlog
{
    /// <summary>What is left of an order below this part of it is rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly Family family;
    private readonly List<Shipment> shipments = [];
    private readonly Dictionary<Component, Reservations> reservations = [];

    // The work for customer orders in each time unit, by its start.
    private readonly Dictionary<double, double> work = [];

    public Backlog(Lineup lineup)
    {
        family = lineup.Family;
        Capacity = family.Capacity is { } rate ? new DemandCurve(rate, family.CapacityProfile) : null;
        Units = new double[lineup.Count + 1];
        var positions = family.CustomerOrders.Count > 0 ? lineup.Positions.ToDictionary(position => lineup[position]) : [];
        foreach (var order in family.CustomerOrders)
        {
            Serve(order, positions[order.Product]);
        }
    }

    /// <summary>The work that assembly can do over time, or null if it has no limit.</summary>
    public DemandCurve? Capacity { get; }

    public IReadOnlyList<Shipment> Shipments => shipments;

    /// <summary>The units that are shipped, by position.</summary>
    public double[] Units { get; }

    /// <summary>The times at which the capacity that the orders leave changes.</summary>
    public IEnumerable<double> Dates => work.Keys.Concat(work.Keys.Select(family.Clock.EndOfUnitAt));

    /// <summary>Returns the work in one time unit that the orders leave for other sales, from a time on.</summary>
    public double CapacityLeftAt(double time)
    {
        if (Capacity is null)
        {
            return double.PositiveInfinity;
        }

        double start = family.Clock.StartOfUnitAt(time);
        double taken = work.GetValueOrDefault(start);
        return Capacity.RateAt(time) * (taken > 0 ? Math.Max(0, 1 - (taken / CapacityOfUnit(start))) : 1);
    }

    private void Serve(CustomerOrder order, int position)
    {
        var product = order.Product;
        double left = order.Quantity;
        double time = Math.Max(order.At, product.AvailableFrom);
        Component? awaited = null;
        for (int step = 0; step < Limits.Periods && time < family.LastSellingTime && left > Rounding * order.Quantity; step++)
        {
            double unitStart = family.Clock.StartOfUnitAt(time);
            double byCapacity = Capacity is null || product.Work == 0
                ? double.PositiveInfinity
                : (CapacityOfUnit(unitStart) - work.GetValueOrDefault(unitStart)) / product.Work;
            var scarcest = product.Parts.MinBy(part => ReservationsOf(part.Component).FreeAt(time) / part.Count);
            double byParts = scarcest is null ? double.PositiveInfinity : ReservationsOf(scarcest.Component).FreeAt(time) / scarcest.Count;
            double units = Math.Min(left, Math.Min(byCapacity, byParts));
            if (units > Rounding * order.Quantity)
            {
                Ship(new Shipment(order, position, time, units, awaited), unitStart);
                left -= units;
            }

            awaited = byParts < byCapacity ? scarcest!.Component : null;
            time = awaited is null ? family.Clock.EndOfUnitAt(time) : ReservationsOf(awaited).NextArrivalAfter(time);
        }
    }

    private void Ship(Shipment shipment, double unitStart)
    {
        shipments.Add(shipment);
        Units[shipment.Position] += shipment.Units;
        var product = shipment.Order.Product;
        if (Capacity is not null && product.Work > 0)
        {
            work[unitStart] = work.GetValueOrDefault(unitStart) + (shipment.Units * product.Work);
        }

        foreach (var (component, count) in product.Parts)
        {
            ReservationsOf(component).Take(shipment.At, count * shipment.Units);
        }
    }

    private double CapacityOfUnit(double start) =>
        Capacity!.Customers(start, Math.Min(family.Clock.EndOfUnitAt(start), family.LastSellingTime));

    private Reservations ReservationsOf(Component component) =>
        reservations[component] = reservations.GetValueOrDefault(component) ?? new Reservations(component);

    /// <summary>The most that can have arrived of one component by each of its dates, less what the orders have taken by then.</summary>
    private sealed class Reservations
    {
        private readonly double[] dates;
        private readonly double[] free;

        public Reservations(Component component)
        {
            dates = [.. component.OnOrder.Select(order => order.At).Append(0).Append(component.FirstDelivery).Distinct().Order()];
            free = Array.ConvertAll(dates, date => component.OnHand
                + component.OnOrder.Where(order => order.At <= date).Sum(order => order.Quantity)
                + (date >= component.FirstDelivery ? PackTerms.Of(component).Most : 0));
        }

        /// <summary>A unit is free only if no order that was served before needs it later.</summary>
        public double FreeAt(double time) => Math.Max(0, free[Sorted.LastAtOrBefore(dates, time)..].Min());

        public double NextArrivalAfter(double time) => dates.Where(date => date > time).DefaultIfEmpty(double.PositiveInfinity).First();

        public void Take(double time, double units)
        {
            for (int index = Sorted.LastAtOrBefore(dates, time); index < free.Length; index++)
            {
                free[index] -= units;
            }
        }
    }
}
