namespace Ato.Planning.Tests;

/// <summary>
/// The paper's equation 6, written as the paper has it and with nothing from the solver: shares by Lemma 1 in place of a
/// hull, and holding costs as the area under each component's stock.
/// </summary>
internal static class Equation6
{
    public static double Profit(Family family, IReadOnlyList<double> sellUntil)
    {
        var (revenue, holding, use) = Evaluate(family, sellUntil);
        return revenue - holding - family.Components.Zip(use, (component, used) => component.Cost * used).Sum();
    }

    public static (double Revenue, double Holding, double[] Use) Evaluate(Family family, IReadOnlyList<double> sellUntil)
    {
        double[] times = [.. sellUntil.Append(0).Distinct().Order()];
        double[] stock = new double[family.Components.Count];
        double revenue = 0, holding = 0;
        for (int k = times.Length - 1; k > 0; k--)
        {
            double length = times[k] - times[k - 1];
            int[] inStock = [.. Enumerable.Range(0, sellUntil.Count).Where(i => sellUntil[i] >= times[k]).OrderBy(i => sellUntil[i])];
            double[] rates = [.. inStock.Select(i => family.Demand * Share(family, inStock, i))];
            revenue += inStock.Zip(rates, (i, rate) => family.Products[i].Price * rate * length).Sum();
            foreach (var (c, component) in family.Components.Index())
            {
                double rate = inStock.Zip(rates, (i, sold) => sold * family.Products[i].Parts.Where(part => part.Component == component).Sum(part => part.Count)).Sum();
                holding += component.Holding * ((rate * length * length / 2) + (length * stock[c]));
                stock[c] += rate * length;
            }
        }

        return (revenue, holding, stock);
    }

    /// <param name="inStock">In the order of selling out.</param>
    public static double Share(Family family, int[] inStock, int i)
    {
        if (family.Logit is not null)
        {
            return NestedLogit.Share(family, inStock, i);
        }

        var own = family.Products[i];
        double lower = own.Price / own.Quality, upper = double.PositiveInfinity;
        foreach (int j in inStock.Where(j => j != i))
        {
            var other = family.Products[j];
            double type = (own.Price - other.Price) / (own.Quality - other.Quality);
            if (other.Quality < own.Quality)
            {
                lower = Math.Max(lower, type);
            }
            else if (other.Quality > own.Quality)
            {
                upper = Math.Min(upper, type);
            }
            else if (other.Price < own.Price || (other.Price == own.Price && Array.IndexOf(inStock, j) < Array.IndexOf(inStock, i)))
            {
                return 0;
            }
        }

        return lower < upper ? family.Customers.MassAbove(lower) - family.Customers.MassAbove(upper) : 0;
    }
}
