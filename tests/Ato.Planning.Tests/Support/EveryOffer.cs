using Google.OrTools.LinearSolver;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace Ato.Planning.Tests;

/// <summary>
/// The plain week-by-week programme, with a column for every set of products in every week and a stock balance for every part. It reads
/// the draft, and shares nothing with the solver. All dates must be whole weeks, and the paper's customers evenly spread.
/// </summary>
internal static class EveryOffer
{
    public static double BestProfit(Family family)
    {
        var draft = family.Draft;
        using var solver = Glop.CreateSolver("GLOP");
        var profit = solver.Objective();
        profit.SetMaximization();
        var balances = draft.Components.ToDictionary(part => part.Id!, part => AddStock(solver, draft, part));
        for (int week = 0; week < draft.SeasonLength; week++)
        {
            var priced = family.With(own => own with { Promotions = [], Products = [.. own.Products.Select(p => PricedIn(week, own, p))] });
            var time = solver.MakeConstraint(0, 1);
            var work = solver.MakeConstraint(0, draft.Capacity ?? double.PositiveInfinity);
            for (int set = 1; set < 1 << draft.Products.Count; set++)
            {
                int[] offer = [.. Enumerable.Range(0, draft.Products.Count).Where(i => ((set >> i) & 1) == 1)];
                var column = solver.MakeNumVar(0, 1, "");
                time.SetCoefficient(column, 1);
                foreach (int i in offer)
                {
                    var product = priced.Draft.Products[i];
                    double units = draft.Demand!.Value * Share(priced, offer, i);
                    profit.SetCoefficient(column, profit.GetCoefficient(column) + (units * (product.Price - product.AssemblyCost)!.Value));
                    Add(work, column, units * product.Work!.Value);
                    foreach (var part in product.Parts)
                    {
                        Add(balances[part.Component!][week], column, units * part.Count!.Value);
                    }
                }
            }
        }

        Assert.Equal(Glop.ResultStatus.OPTIMAL, solver.Solve());
        return profit.Value();
    }

    /// <summary>Returns the rows that say: use + stock at the end = stock at the start. Holding is paid on the mean of the two stocks.</summary>
    private static Constraint[] AddStock(Glop solver, FamilyDraft family, ComponentDraft part)
    {
        var rows = new Constraint[(int)family.SeasonLength!.Value];
        Variable? carried = null;
        for (int week = 0; week < rows.Length; week++)
        {
            double ordered = part.OnOrder!.Where(own => own.At == new SeasonTime(week)).Sum(own => own.Quantity!.Value);
            double arriving = ordered + (week == 0 ? part.OnHand ?? 0 : 0);
            bool isDeliveryDate = week >= part.LeadTime && (week - part.LeadTime) % family.DeliverEvery == 0;
            var arrival = solver.MakeConstraint(0, 0);
            rows[week] = solver.MakeConstraint(0, 0);
            var opening = Column(-part.Holding!.Value / 2, double.PositiveInfinity);
            Add(arrival, opening, -1);
            Add(arrival, Column(0, arriving), 1);
            Add(arrival, Column(-part.Cost!.Value, isDeliveryDate ? double.PositiveInfinity : 0), 1);
            if (carried is not null)
            {
                Add(arrival, carried, 1);
            }

            carried = Column(-part.Holding.Value / 2, double.PositiveInfinity);
            Add(rows[week], opening, -1);
            Add(rows[week], carried, 1);
        }

        return rows;

        Variable Column(double earnings, double most)
        {
            var column = solver.MakeNumVar(0, most, "");
            solver.Objective().SetCoefficient(column, earnings);
            return column;
        }
    }

    private static void Add(Constraint row, Variable column, double value) => row.SetCoefficient(column, row.GetCoefficient(column) + value);

    private static ProductDraft PricedIn(int week, FamilyDraft family, ProductDraft product)
    {
        var promotion = family.Promotions!.FirstOrDefault(own => own.Product == product.Id && own.From == new SeasonTime(week));
        return promotion is null ? product : product with { Price = promotion.Price, PastPrice = product.Share is null ? null : product.Price };
    }

    /// <summary>The paper's customer of type θ in [0, 1] takes the product with the highest θ·quality − price, if that is above 0.</summary>
    private static double Share(Family family, int[] offer, int i)
    {
        var products = family.Draft.Products;
        if (products[i].Quality is not { } quality)
        {
            return NestedLogit.Share(family, offer, i);
        }

        double TypeAgainst(int j) => (products[i].Price - products[j].Price)!.Value / (quality - products[j].Quality!.Value);
        double lowest = offer.Where(j => products[j].Quality < quality).Select(TypeAgainst).Append(products[i].Price!.Value / quality).Max();
        double highest = offer.Where(j => products[j].Quality > quality).Select(TypeAgainst).Append(1).Min();
        return Math.Max(0, highest - lowest);
    }
}
