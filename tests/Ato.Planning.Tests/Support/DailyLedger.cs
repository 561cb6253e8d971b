namespace Ato.Planning.Tests;

/// <summary>
/// The calendar of docs/internals/model.md, kept as a storekeeper would keep it: day by day, with a pile of lots for each component. It reads
/// the family's draft and shares nothing with the solver. All dates of the calendar must be whole numbers.
/// </summary>
internal sealed class DailyLedger
{
    private const double Dust = 1e-9;

    private readonly Family family;
    private readonly double[] sellUntil;
    private readonly Store[] stores;
    private double revenue;

    public DailyLedger(Family family, double[] sellUntil)
    {
        this.family = family;
        this.sellUntil = sellUntil;
        stores = [.. family.Components.Select(component => new Store(component, family.Draft))];
        for (int day = 0; day < sellUntil.Max(); day++)
        {
            Sell(day);
        }

        Array.ForEach(stores, store => store.Settle());
    }

    /// <summary>The profit, or null if the plan passes a limit.</summary>
    public double? Profit
    {
        get
        {
            double spend = stores.Sum(store => store.Component.Cost * store.Bought);
            double fixedCosts = family.Products.Where((_, i) => sellUntil[i] > 0).Sum(product => product.FixedCost);
            bool passesALimit = Passes(spend, family.Budget) || stores.Any(store => Passes(store.Bought, store.Component.MaxPurchase));
            return passesALimit ? null : revenue - spend - fixedCosts + stores.Sum(store => store.Salvage - store.Holding);
        }
    }

    /// <summary>What must arrive of a component on a day.</summary>
    public double Delivery(int component, double day) => stores[component].Deliveries.GetValueOrDefault((int)day);

    private static bool Passes(double amount, double? limit) => amount > (limit * (1 + 1e-8)) + 1e-7;

    private void Sell(int day)
    {
        double factor = family.Draft.DemandProfile?.LastOrDefault(step => step.From!.Value.Number <= day)?.Factor ?? 1;
        for (double now = day; now < day + 1;)
        {
            int[] onSale = [.. Enumerable.Range(0, sellUntil.Length).Where(i => IsOnSale(i, now)).OrderBy(i => sellUntil[i])];
            double[] rates = [.. onSale.Select(i => family.Demand * factor * Equation6.Share(family, onSale, i))];
            double[] draws = [.. stores.Select(store => onSale.Zip(rates, (i, rate) => rate * CountIn(i, store)).Sum())];
            double next = sellUntil.Where(time => time > now)
                .Concat(stores.Zip(draws, (store, draw) => draw > 0 ? now + (store.Left(day) / draw) : double.PositiveInfinity))
                .Append(day + 1)
                .Min();
            revenue += onSale.Zip(rates, (i, rate) => family.Products[i].Price * rate * (next - now)).Sum();
            foreach (var (store, draw) in stores.Zip(draws).Where(pair => pair.Second > 0))
            {
                store.Draws.Add((now, next, draw));
            }

            now = next;
        }
    }

    private double CountIn(int product, Store store) =>
        family.Products[product].Parts.Where(part => part.Component == store.Component).Sum(part => part.Count);

    private bool IsOnSale(int product, double time) =>
        (family.Draft.Products[product].AvailableFrom?.Number ?? 0) <= time
        && time < sellUntil[product]
        && stores.All(store => CountIn(product, store) == 0 || store.Left((int)time) > Dust);

    private sealed class Store
    {
        private readonly List<(int Day, double Units)> lots;
        private readonly int firstDelivery;
        private readonly int? interval;

        public Store(Component component, FamilyDraft family)
        {
            var draft = family.Components.SingleOrDefault(own => own.Id == component.Id)
                ?? family.Products.Single(product => product.Id == component.Id).Special!;
            Component = component;
            firstDelivery = (int)Math.Max(0, (draft.LeadTime - family.TimeToStart) ?? 0);
            interval = (int?)(draft.DeliverEvery ?? family.DeliverEvery);
            lots = [(0, draft.OnHand ?? 0), .. (draft.OnOrder ?? []).Select(order => ((int)order.At!.Value.Number, order.Quantity!.Value))];
        }

        public Component Component { get; }
        public List<(double From, double Until, double Rate)> Draws { get; } = [];
        public Dictionary<int, double> Deliveries { get; } = [];
        public double Bought { get; private set; }
        public double Holding { get; private set; }
        public double Salvage { get; private set; }

        /// <summary>What can still be used on a day. There is no end to it once a new delivery can have arrived.</summary>
        public double Left(int day) => day >= firstDelivery ? double.PositiveInfinity : ArrivedBy(day) - UsedBy(day + 1);

        public void Settle()
        {
            for (int day = firstDelivery; Draws.Count > 0 && day < Draws[^1].Until; day++)
            {
                double missing = UsedBy(day + 1) - ArrivedBy(day);
                if (missing > Dust * (1 + ArrivedBy(day)))
                {
                    int arrival = interval is { } every ? day - ((day - firstDelivery) % every) : firstDelivery;
                    Deliveries[arrival] = Deliveries.GetValueOrDefault(arrival) + missing;
                    lots.Add((arrival, missing));
                }
            }

            double needed = Deliveries.Values.Sum();
            Bought = needed > 0 ? Math.Max(needed, Component.MinOrder) : 0;
            if (Bought > needed)
            {
                Deliveries[Deliveries.Keys.Max()] += Bought - needed;
                lots.Add((Deliveries.Keys.Max(), Bought - needed));
            }

            Salvage = Component.Salvage * (lots.Sum(lot => lot.Units) - UsedBy(double.PositiveInfinity));
            Holding = Component.Holding * DaysHeld();
        }

        private double ArrivedBy(int day) => lots.Where(lot => lot.Day <= day).Sum(lot => lot.Units);

        private double UsedBy(double time) => Draws.Sum(draw => draw.Rate * Math.Max(0, Math.Min(time, draw.Until) - draw.From));

        /// <summary>The days from arrival to use, summed over the units that are used. The oldest lots are the ones used.</summary>
        private double DaysHeld()
        {
            double days = Draws.Sum(draw => draw.Rate * (draw.Until - draw.From) * (draw.From + draw.Until) / 2);
            double toMatch = UsedBy(double.PositiveInfinity);
            foreach (var (day, units) in lots.OrderBy(lot => lot.Day))
            {
                days -= day * Math.Min(units, toMatch);
                toMatch -= Math.Min(units, toMatch);
            }

            return days;
        }
    }
}
