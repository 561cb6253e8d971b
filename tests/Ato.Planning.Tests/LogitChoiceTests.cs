using Ato.Planning.Customers;
using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>The three jobs of the logit choice model, against the formulas written out plainly and against every subset.</summary>
public class LogitChoiceTests
{
    private static readonly Gen<FamilyDraft> Families = RandomFamilies.OfSize(1, 7).WithLogit();

    [Fact]
    public void Shares_FullRangeAtPastPrices_AreThoseGiven() => Families.Check(300, family =>
    {
        family = family.With(f => f with { Products = [.. f.Products.Select(product => product with { PastPrice = null })] });
        var customers = ChoiceModel.Of(family);

        var shares = customers.SharesWith(customers.Lineup.Positions);

        Assert.All(customers.Lineup.Positions, p => Assert.Equal(1, shares.Of(p) / customers.Lineup[p].PastShare!.Value, 1e-12));
    });

    [Fact]
    public void Shares_SmallPriceRises_GiveTheElasticity() => Families.Check(100, seed: 2, property: family =>
    {
        const double Rise = 1e-7;
        family = family.With(f => f with
        {
            Customers = f.Customers! with { PriceElasticity = 4 },
            Products = [.. f.Products.Select(product => product with { PastPrice = null })],
        });

        double lost = family.Products.Sum(product =>
        {
            var dearer = ChoiceModel.Of(new FamilyChanges(family).Apply([new Change("price", product.Id, Factor: 1 + Rise)]));
            int position = dearer.Lineup.Positions.Single(p => dearer.Lineup[p].Id == product.Id);
            return product.PastShare!.Value - dearer.SharesWith(dearer.Lineup.Positions).Of(position);
        });

        Assert.Equal(4, lost / family.Products.Sum(product => product.PastShare!.Value) / Rise, 1e-3);
    });

    [Fact]
    public void Substitutes_OfAWithdrawnProduct_AreWhatTheOthersGain() => Families.Check(300, seed: 3, property: family =>
    {
        var customers = ChoiceModel.Of(family);
        int[] all = [.. customers.Lineup.Positions];
        var before = customers.SharesWith(all);
        var after = customers.SharesWith(all[1..]);

        var substitutes = customers.Substitutes(1, all, all[1..]).ToList();

        Assert.Equal(all[1..], substitutes.Select(heir => heir.Position));
        Assert.All(substitutes, heir => Assert.Equal(after.Of(heir.Position) - before.Of(heir.Position), heir.Fraction * before.Of(1), 1e-11));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BestOffer_WithForcedProducts_IsTheBestOfAllSubsets(bool paysFixedCosts) => Families.Check(1_500, seed: 4, property: family =>
    {
        var instant = new Instant(family, paysFixedCosts);
        var offers = new Offer[1];
        bool[] isAllowed = [true, .. instant.Customers.Lineup.Positions.Select(p => instant.Free.Contains(p) || instant.Forced.Contains(p))];
        var probe = new Probe(Instant.Time, instant.Margins, instant.Customers.Restrict(isAllowed, instant.Forced));

        Assert.True(instant.Customers.NewOfferSearch([]).NewFinder(() => false)!.Solve([probe], offers));

        Near.Equal(instant.Offers(instant.Free).Max(offer => instant.RateOf(offer, Instant.Time)), offers[0].Rate.At(Instant.Time), 1e-10);
        Near.Equal(instant.RateOf(offers[0].Positions, Instant.Time + 9), offers[0].Rate.At(Instant.Time + 9), 1e-10);
        Assert.Subset(offers[0].Positions.ToHashSet(), instant.Forced.ToHashSet());
    });

    [Fact]
    public void BestOffer_ManyTiedProductsBesideAForcedLoss_IsBoundedWithinAHair()
    {
        // The best offer is a subset whose weights come nearest to one sum, which no short search can prove.
        var random = new Random(1);
        var family = Repository.Case("logit/five").With(f => f with
        {
            Products = [.. Enumerable.Range(0, 16).Select(k => f.Products[0] with
            {
                Id = $"P{k:00}",
                Share = k == 0 ? 0.01 : k == 15 ? 0.5 : 0.002 + (0.004 * random.NextDouble()),
                Segment = k == 15 ? "b" : "a",
            })],
        });
        var customers = ChoiceModel.Of(family);
        var margins = new Margins([0, -100, .. Enumerable.Repeat(10.0, 14), 100], new double[17]);
        var offers = new Offer[1];
        var probe = new Probe(0, margins, customers.Restrict([.. Enumerable.Repeat(true, 17)], [1, 16]));

        customers.NewOfferSearch([]).NewFinder(() => false)!.Solve([probe], offers);

        double best = Enumerable.Range(0, 1 << 14)
            .Max(set => customers.SharesWith([1, .. Enumerable.Range(2, 14).Where(p => ((set >> (p - 2)) & 1) != 0), 16]).RateAt(margins).Initial);
        Assert.InRange(offers[0].Positions.Length, 3, 15);
        Assert.InRange(offers[0].Rate.Initial / best, 1 - 1e-13, 1 + 1e-7);
    }

    [Fact]
    public void EntryBounds_AnyOffer_HoldWhatAProductAdds() => Families.Check(500, seed: 5, property: family =>
    {
        var instant = new Instant(family, paysFixedCosts: false);
        var bounds = instant.Customers.NewEntryBounds()!;
        var ranges = new EntryRange[instant.Free.Length];
        bounds.Begin(instant.Margins);
        Array.ForEach(instant.Forced, bounds.Force);

        bounds.Bound(instant.Free, start: 2, end: 30, ranges);

        foreach (var (position, range) in instant.Free.Zip(ranges))
        {
            foreach (int[] offer in instant.Offers([.. instant.Free.Where(other => other != position)]))
            {
                var (share, gain) = instant.Customers.Entry(position, offer, instant.Margins);
                Near.Equal(instant.RateOf([.. offer, position], Instant.Time) - instant.RateOf(offer, Instant.Time), gain.At(Instant.Time), 1e-9);
                Assert.InRange(share, range.LeastShare * (1 - 1e-12), range.MostShare * (1 + 1e-12));
                Assert.InRange(gain.At(Instant.Time) / share, range.LeastGain.At(Instant.Time), range.MostGain.At(Instant.Time));
            }
        }
    });

    [Fact]
    public void Shopper_FirstAndSecondChoices_FollowTheShares() => Families.Check(15, seed: 6, property: family =>
    {
        const int Customers = 40_000;
        var customers = ChoiceModel.Of(family);
        int[] all = [.. customers.Lineup.Positions];
        var shopper = customers.NewShopper();
        var random = new Random(1);
        int[] first = new int[all.Length + 1];
        int[] second = new int[all.Length + 1];
        for (int k = 0; k < Customers; k++)
        {
            shopper.Arrive(random);
            int wanted = shopper.Pick(all);
            int bought = shopper.Pick(all.AsSpan(1));
            Assert.True(wanted == 1 || bought == wanted, "A customer's tastes must not change between two picks.");
            first[wanted]++;
            second[bought]++;
        }

        Assert.All(customers.SharesWith(all).All, share => AssertDrawn(share.Fraction, first[share.Position]));
        Assert.All(customers.SharesWith(all[1..]).All, share => AssertDrawn(share.Fraction, second[share.Position]));

        static void AssertDrawn(double share, int count) => Assert.Equal(share * Customers, count, 2 + (4.5 * Math.Sqrt(share * Customers)));
    });

    /// <summary>Random margins, of which many are losses, with each product forced, free or out.</summary>
    private sealed class Instant
    {
        public const double Time = 11;

        private readonly Family family;

        public Instant(Family family, bool paysFixedCosts)
        {
            this.family = family;
            var random = new Random((int)(1e6 * family.Products[0].PastShare!.Value) + family.Products.Count);
            Customers = ChoiceModel.Of(family);
            var lineup = Customers.Lineup;
            int[] roles = [0, .. lineup.Positions.Select(_ => random.Next(7))];
            Forced = [.. lineup.Positions.Where(p => roles[p] < 2)];
            Free = [.. lineup.Positions.Where(p => roles[p] > 2)];
            Rate[] costs = [default, .. lineup.Positions.Select(p => new Rate(1, 0.01) * (random.Next(3) * 40 * lineup[p].PastShare!.Value))];
            Margins = new Margins(lineup.Column(_ => random.Next(-20, 40) * 10), lineup.Column(_ => random.Next(4)), paysFixedCosts ? costs : null);
        }

        public ChoiceModel Customers { get; }
        public Margins Margins { get; }
        public int[] Forced { get; }
        public int[] Free { get; }

        public IEnumerable<int[]> Offers(int[] free) =>
            Enumerable.Range(0, 1 << free.Length).Select(set => Forced.Concat(free.Where((_, k) => ((set >> k) & 1) != 0)).Order().ToArray());

        public double RateOf(int[] offer, double time)
        {
            int[] onSale = Array.ConvertAll(offer, Customers.Lineup.InputIndex);
            return offer.Zip(onSale, (p, i) => (NestedLogit.Share(family, onSale, i) * Margins.Of(p).At(time)) - (Margins.AmortisedFixedCosts?[p].At(time) ?? 0)).Sum();
        }
    }
}
