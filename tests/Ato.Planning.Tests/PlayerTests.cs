using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Tests;

/// <summary>The player with a policy that reacts to sales.</summary>
public class PlayerTests
{
    // Half of 100 customers a week buy. An order takes a week to arrive.
    private static readonly Season Weekly = Season.LimitedToOrders(Repository.Parse("""
        {"demand": 100, "seasonLength": 10, "deliverEvery": 1,
         "products": [{"id": "A", "quality": 800, "price": 400, "cost": 100, "holding": 1, "leadTime": 1}]}
        """));

    [Theory]
    [InlineData(0.5, 250, 400)]
    [InlineData(1.5, 750, 800)]
    public void Play_AReactingPolicy_OrdersWhatHasSold(double level, double sold, double ordered)
    {
        var played = new Player(Weekly).Play(new OrderUpTo(Target: 200, LeadTime: 1), new SeasonDraw(level));

        // It opens with 200, and replaces the sales of the first eight weeks.
        Near.Equal(sold, played.Sales.Units[1]);
        Near.Equal(ordered, played.Decisions.Orders[0].Sum(order => order.Quantity));
    }

    [Fact]
    public void Play_TooLowATarget_LosesTheSalesThatComeBeforeEachDelivery()
    {
        var played = new Player(Weekly).Play(new OrderUpTo(Target: 60, LeadTime: 1), SeasonDraw.Forecast);

        // The weeks sell 50 and 10 in turn.
        Near.Equal(5 * 60, played.Sales.Units[1]);
    }

    [Fact]
    public void Play_SingleCustomers_AreTheSameForTwoPoliciesThatNeverRunOut()
    {
        var draw = SeasonDraw.OneByOne(seed: 7, demandCv: 0.1);
        var ample = new Decisions([0, 10], Weekly.Prices, [[new(0, 5_000)]], Kept: [5_000]);

        var reacting = new Player(Weekly).Play(new OrderUpTo(Target: 300, LeadTime: 1), draw);
        var inAdvance = new Player(Weekly).Play(new FixedPlan(ample), draw);

        Assert.InRange(reacting.Sales.Units[1], 301, 1_000);
        Assert.Equal(inAdvance.Sales.Units, reacting.Sales.Units);
        Assert.Equal(inAdvance.Sales.UnitTimes, reacting.Sales.UnitTimes);
    }

    [Theory]
    [InlineData(0, "within its lead time")]
    [InlineData(1.5, "time not among the season's dates")]
    public void Play_AnOrderThatCannotArriveAsItSays_IsRefused(double leadTime, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InvalidOperationException>(() => new Player(Weekly).Play(new OrderUpTo(200, leadTime), SeasonDraw.Forecast)).Message);

    [Fact]
    public void Play_PricesThatCustomersDoNotChooseBy_AreRefused() => Assert.Throws<InvalidOperationException>(
        () => new Player(Weekly).Play(new FixedPlan(new Decisions([0, 10], Prices: [0, 350], [[]], Kept: [0])), SeasonDraw.Forecast));

    /// <summary>Each week it brings the stock of a one-part product, with what is on its way, up to a target.</summary>
    private sealed record OrderUpTo(double Target, double LeadTime) : IPolicy
    {
        public Decisions Decide(Situation today)
        {
            var order = new Arrival(today.Decided is null ? 0 : today.Time + LeadTime, Target - today.StockBy(double.PositiveInfinity)[0]);
            return new Decisions([0, 10], today.Season.Prices, [order.At < 10 ? [order] : []], Kept: [double.PositiveInfinity])
            {
                NextReview = today.Time + 1,
            };
        }
    }
}
