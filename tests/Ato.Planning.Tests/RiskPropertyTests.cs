using Ato.Planning.Analyses;
using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Uncertain;
using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>Uncertain demand on random calendars, with stock and purchasing limits.</summary>
public class RiskPropertyTests
{
    private static readonly Gen<FamilyDraft> Small = RandomCalendars.WithoutStock(3);

    private static readonly Gen<FamilyDraft> Uncertain =
        from family in Gen.OneOf(RandomFamilies.OfSize(1, 4), Small, Small.WithLimits(), Small.WithStock(), Small.WithStock().WithLimits())
        from demandCv in Gen.OneOfConst(0.05, 0.3, 1)
        from caution in Gen.OneOfConst(0, 0, 0.6)
        from packSize in Gen.OneOfConst<double?>(null, 70)
        select family with
        {
            DemandCv = demandCv,
            Caution = caution,
            Components = [.. family.Components.Select(component => component with { PackSize = packSize })],
        };

    [Fact]
    public void Plan_KeepsTheLimits_StaysBelowItsBound_AndMatchesThePlanForKnownDemand() => Uncertain.Check(8, family =>
    {
        var solver = new UncertainSolver(family, effort: 0.15);
        var search = new SearchResult(solver.Run(), Seconds: 0);
        var plan = Finishing.Finish(solver, search, Stint.Unbroken());
        var risk = plan.Risk!;
        double noise = 0.03 * Math.Max(plan.Totals.Revenue, Math.Abs(risk.KnownDemandPlan.Mean));
        Near.AtMost(Objective(risk.KnownDemandPlan) - noise, Objective(risk));
        Near.AtMost(RiskAnalysis.RangeOf(family, plan, family.DemandCv).Mean, solver.Conclude(search).Bound, 1e-6);
        Near.AtMost(plan.Totals.Purchases, family.Budget ?? double.MaxValue, 1e-8);
        Assert.All(family.Components.Zip(plan.Components), own =>
        {
            var (component, line) = own;
            Assert.True(line.Order == 0 || (line.Order >= component.MinOrder && !(line.Order > component.MaxPurchase)));
            Assert.All(line.Deliveries!, delivery => Assert.Equal(0, delivery.Order % component.PackSize));
            Assert.All(line.Deliveries!, delivery => Near.AtMost(component.FirstDelivery, delivery.At));
        });
        Assert.All(family.Products.Zip(plan.Times()), own => Assert.InRange(own.Second, own.First.MinDuration, own.First.MaxDuration));
        Assert.NotEmpty(Json.Write(plan));

        double Objective(ProfitRange range) => double.Lerp(range.Mean, range.WorstTenth, family.Caution);
    });

    /// <summary>Single customers choose for themselves and use no shares, and at large volumes the two must agree.</summary>
    [Fact]
    public void SmoothArrivals_AnyOrders_AgreeWithSingleCustomers() => Gen.OneOf(Small, Small.WithStock()).Check(25, seed: 2, property: small =>
    {
        const double Scale = 50;
        var family = small.With(f => f with
        {
            Demand = Scale * f.Demand,
            Components = [.. f.Components.Select(c => c with
            {
                OnHand = Scale * c.OnHand,
                OnOrder = c.OnOrder is null ? null : [.. c.OnOrder.Select(order => order with { Quantity = Scale * order.Quantity })],
            })],
        });
        var season = Season.LimitedToOrders(family);
        var model = new UncertainModel(season);
        var random = new Random(1);
        var planned = model.CoverageOf(season.Lineup.ToPositions(RandomFamilies.Times(family, random)), rota: []);
        var policy = new FixedPlan(model.Orders(planned.With(planned.Cover.Select(Scaling)), scorer: null)!.Decisions(season));
        var player = new Player(season);

        var single = player.Play(policy, SeasonDraw.OneByOne(seed: 1, demandCv: 0));

        double noise = 5 * season.Prices.Max() * Math.Sqrt(1 + single.Sales.Units.Sum());
        Assert.Equal(player.Ledger.Settle(single).Profit, player.AccountOf(policy, SeasonDraw.Forecast).Profit, noise);

        (int, Func<int, double>) Scaling(double[] cover, int component)
        {
            double change = random.NextDouble() - 0.6;
            return (component, period => change * cover[period]);
        }
    });

    [Fact]
    public void FixedOrders_ThoseOfAPlanAtItsOwnDemand_EarnItsProfit() => Small.WithStock().Check(150, seed: 3, property: family =>
    {
        var season = Season.LimitedToOrders(family);
        var model = new UncertainModel(season);
        double[] times = RandomFamilies.Times(family, new Random(1));

        var orders = model.Buyer.Buy(model.CoverageOf(season.Lineup.ToPositions(times), rota: []))!.Value.Orders;

        var account = new Player(season).AccountOf(new FixedPlan(orders.Decisions(season)), SeasonDraw.Forecast);

        Near.Equal(new DailyLedger(family, times).Profit!.Value, account.Profit, 1e-6);
    });
}
