using Ato.Planning.Demand;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning;

/// <summary>A component's stock at one time.</summary>
public readonly record struct StockLevel(double Time, double Units);

/// <summary>Each component's stock over the season, as a plan's orders arrive and its products sell.</summary>
public sealed class StockCurves
{
    private readonly Family family;
    private readonly Plan plan;
    private readonly DemandCurve demand;
    private readonly IReadOnlyList<Shipment> shipments;

    /// <exception cref="ArgumentException">The plan is another family's.</exception>
    public StockCurves(Family family, Plan plan)
    {
        PlanGuard.BelongsTo(plan, family);
        this.family = family;
        this.plan = plan;
        demand = new DemandCurve(family);
        shipments = family.CustomerOrders.Count > 0 ? new Season(family).Backlog.Shipments : [];
    }

    /// <summary>
    /// Returns the stock from time 0 until the last product is withdrawn, as points joined by straight lines. An arrival, or a
    /// shipment to a customer order, gives two points at one time. It follows the orders in whole packs, and leaves in what the plan
    /// would sell off.
    /// </summary>
    /// <param name="component">The component's index in the family and the plan.</param>
    public IReadOnlyList<StockLevel> Of(int component)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(component);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(component, family.Components.Count);
        var own = family.Components[component];
        var counts = family.Products
            .SelectMany(product => product.Parts.Where(part => part.Component == own).Select(part => (product.Id, part.Count)))
            .ToDictionary();
        var arrivals = PlanGuard.OrdersOf(plan.Components[component])
            .Concat(own.OnOrder.Select(order => new Arrival(order.At, order.Quantity)))
            .Concat(shipments.Select(sent => new Arrival(sent.At, -sent.Units * counts.GetValueOrDefault(sent.Order.Product.Id))))
            .ToList();
        double[] dates = [.. arrivals.Select(arrival => arrival.At).Union(demand.StepStarts).Order()];
        var waiting = new Queue<Arrival>(arrivals.Where(arrival => arrival.Quantity != 0).OrderBy(arrival => arrival.At));
        List<StockLevel> levels = [new(0, own.OnHand)];
        foreach (var phase in plan.Phases)
        {
            double perCustomer = phase.Shares.Sum(share => share.Value * counts.GetValueOrDefault(share.Key));
            foreach (double end in dates.Where(date => date > phase.Start && date < phase.End).Append(phase.End))
            {
                var (now, units) = levels[^1];
                while (waiting.TryPeek(out var next) && next.At <= now * (1 + PurchaseTerms.Rounding))
                {
                    units += waiting.Dequeue().Quantity;
                    levels.Add(new StockLevel(now, units));
                }

                // An order that was rounded down to keep to a limit runs out a little early.
                levels.Add(new StockLevel(end, Math.Max(0, units - (perCustomer * demand.Customers(now, end)))));
            }
        }

        return levels;
    }
}
