namespace Ato.Planning.Families;

/// <summary>The rules for a family's customer orders and promotions.</summary>
internal sealed class SalesRules(FamilyDraft family, CalendarRules calendar, ProblemList problems)
{
    private readonly Dictionary<string, ProductDraft> products =
        family.Products.Where(product => product.Id is not null).DistinctBy(product => product.Id).ToDictionary(product => product.Id!);

    private readonly Suggestions suggestions = new();

    public void Check()
    {
        if (!IsTooLong(family.CustomerOrders?.Count, "/customerOrders", "customer order", Limits.CustomerOrders))
        {
            foreach (var (index, order) in family.CustomerOrders?.Index() ?? [])
            {
                CheckOrder(order, $"/customerOrders/{index}", $"Customer order {index + 1}");
            }
        }

        if (!IsTooLong(family.Promotions?.Count, "/promotions", "promotion", Limits.Promotions))
        {
            var valid = (family.Promotions ?? []).Index().Where(own => CheckPromotion(own.Item, own.Index)).ToList();
            CheckOverlaps(valid);
        }
    }

    /// <summary>
    /// Refuses a promotion that changes which of some products of one quality is the cheapest. The paper's customers keep their products
    /// in order of quality and then of price for the whole season.
    /// </summary>
    public static IEnumerable<Problem> OrderOfPrices(Family family)
    {
        var byQuality = family.Products.OrderBy(product => product.Price).ToLookup(product => product.Quality);
        var promotions = family.Promotions.ToLookup(promotion => promotion.Product);
        foreach (var promotion in family.Logit is null ? family.Promotions : [])
        {
            Product[] peers = [.. byQuality[promotion.Product.Quality]];
            var times = peers.SelectMany(peer => promotions[peer]).SelectMany(own => new[] { own.From, own.Until });
            if (times.Any(time => time >= promotion.From && time < promotion.Until && !AreInOrder(peers, time)))
            {
                string others = Words.List(peers.Where(peer => peer != promotion.Product).Select(peer => peer.Id));
                yield return new Problem(
                    "/promotions",
                    $"A promotion of {promotion.Product.Id} changes its order of price with {others}, of just the same quality. "
                        + "Give them qualities that differ a little.");
            }
        }

        bool AreInOrder(Product[] peers, double time) =>
            peers.Zip(peers.Skip(1)).All(own => PriceAt(own.First, time) <= PriceAt(own.Second, time));

        double PriceAt(Product product, double time) =>
            promotions[product].FirstOrDefault(own => own.From <= time && time < own.Until)?.Price ?? product.Price;
    }

    private void CheckOrder(CustomerOrderDraft order, string path, string owner)
    {
        ProductOf(order.Product, path, owner);
        problems.Require(order.At, path, "at", owner);
        calendar.CheckTime(order.At, path, "at", owner);
        problems.Require(order.Quantity, path, "quantity", owner);
        CheckNumber(order.Quantity, path, "quantity", owner, positive: false);
        CheckNumber(order.Price, path, "price", owner, positive: false);
        problems.CheckText(order.Customer, $"{path}/customer", $"{owner}: the customer");
    }

    /// <summary>Returns whether the promotion is valid in itself.</summary>
    private bool CheckPromotion(PromotionDraft promotion, int index)
    {
        string path = $"/promotions/{index}";
        string owner = $"Promotion {index + 1}";
        int before = problems.All.Count;
        var product = ProductOf(promotion.Product, path, owner);
        problems.Require(promotion.From, path, "from", owner);
        problems.Require(promotion.Until, path, "until", owner);
        problems.Require(promotion.Price, path, "price", owner);
        CheckNumber(promotion.Price, path, "price", owner, positive: true);
        if (calendar.CheckTime(promotion.From, path, "from", owner) & calendar.CheckTime(promotion.Until, path, "until", owner)
            && TimeOf(promotion.Until) <= TimeOf(promotion.From))
        {
            problems.Add($"{path}/until", $"{owner} runs from {promotion.From} until {promotion.Until}. It must end after it begins.");
        }

        if (LogitCustomers.AreChosenIn(family) && family.Customers!.PriceElasticity is null && promotion.Price != product?.Price)
        {
            problems.Add(
                $"{path}/price",
                $"{owner} changes a price, and nothing says how customers react to that. Give the customers a priceElasticity: "
                    + "4 means that 1% on a price loses 4% of that product's sales.");
        }

        return problems.All.Count == before;
    }

    private void CheckOverlaps(List<(int Index, PromotionDraft Item)> promotions)
    {
        foreach (var own in promotions.GroupBy(promotion => promotion.Item.Product))
        {
            var inOrder = own.OrderBy(promotion => TimeOf(promotion.Item.From)).ToList();
            foreach (var (first, next) in inOrder.Zip(inOrder.Skip(1)))
            {
                if (TimeOf(next.Item.From) < TimeOf(first.Item.Until))
                {
                    problems.Add(
                        $"/promotions/{next.Index}/from",
                        $"Promotion {next.Index + 1} of {Words.Quote(own.Key!)} begins at {next.Item.From}, while promotion "
                            + $"{first.Index + 1} runs until {first.Item.Until}. A product has one price at a time.");
                }
            }
        }
    }

    /// <summary>Without a seasonStart a number counts from the run's date, which is taken to be early here.</summary>
    private double TimeOf(SeasonTime? time) => new SeasonClock(family, today: family.SeasonStart ?? default).TimeOf(time!.Value);

    private ProductDraft? ProductOf(string? id, string path, string owner)
    {
        problems.Require(id, path, "product", owner);
        if (id is not null && !products.ContainsKey(id))
        {
            problems.Add($"{path}/product", $"{owner}: the family has no product {Words.Quote(id)}.{suggestions.For(id, products.Keys)}");
        }

        return id is null ? null : products.GetValueOrDefault(id);
    }

    private void CheckNumber(double? number, string path, string key, string owner, bool positive)
    {
        if (ProblemList.Fault(number, positive) is { } fault)
        {
            problems.Add($"{path}/{key}", $"{owner}: {key} {fault}");
        }
    }

    private bool IsTooLong(int? count, string path, string noun, int limit)
    {
        if (count > limit)
        {
            problems.Add(path, $"The family has {Words.Count(count.Value, noun)}; the limit is {Words.Number(limit)}.");
        }

        return count > limit;
    }
}
