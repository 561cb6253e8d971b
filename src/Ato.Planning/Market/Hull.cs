namespace Ato.Planning;

/// <summary>
/// The lower convex hull of the products in stock, as points (quality, price): the ones that customers choose from.
/// It only grows, so callers walk the season backwards, adding each product at its sell-out time.
/// </summary>
internal sealed class Hull(Lineup lineup)
{
    private int[] points = new int[16];
    private int count = 1;

    /// <summary>Positions in order of quality, starting with 0 for "buy nothing".</summary>
    public ReadOnlySpan<int> Points => points.AsSpan(0, count);

    public Rate Rate { get; private set; }

    public static Hull Of(Lineup lineup, MarketShares? shares)
    {
        var hull = new Hull(lineup);
        foreach (var segment in shares?.Segments ?? [])
        {
            hull.Add(segment.Position);
        }

        return hull;
    }

    /// <summary>The positions in stock at some time, last to sell out first. Of equal times the one listed first comes last.</summary>
    public static int[] LastToFirst(double[] sellUntil)
    {
        List<int> offered = [];
        for (int i = 1; i < sellUntil.Length; i++)
        {
            if (sellUntil[i] > 0)
            {
                offered.Add(i);
            }
        }

        offered.Sort((x, y) => sellUntil[x] != sellUntil[y] ? sellUntil[y].CompareTo(sellUntil[x]) : y - x);
        return [.. offered];
    }

    /// <summary>A plan's profit per unit of demand, before purchasing limits.</summary>
    public static double Profit(Lineup lineup, double[] sellUntil)
    {
        var hull = new Hull(lineup);
        double profit = 0, later = 0;
        foreach (int position in LastToFirst(sellUntil))
        {
            profit += hull.Rate.Over(sellUntil[position], later);
            hull.Add(position);
            later = sellUntil[position];
        }

        return profit + hull.Rate.Over(0, later);
    }

    /// <summary>Puts a product in stock. It replaces a twin, since it sells out before those added earlier.</summary>
    public void Add(int position)
    {
        if (Find(position, out int left, out int right))
        {
            Rate += Change(position, left, right);
            if (count == points.Length)
            {
                Array.Resize(ref points, 2 * count);
            }

            Array.Copy(points, right, points, left + 2, count - right);
            points[left + 1] = position;
            count += left + 2 - right;
        }
    }

    /// <summary>What <see cref="Add"/> would add to the rate.</summary>
    public Rate Gain(int position) => Find(position, out int left, out int right) ? Change(position, left, right) : default;

    /// <summary>The cut in a product's cost at which adding it would just pay at some time; infinite if nobody would take it.</summary>
    public double BreakEvenCut(int position, double time)
    {
        double share = !Find(position, out int left, out int right) ? 0
            : lineup.Customers.MassAbove(lineup.Type(points[left], position)) - (right < count ? lineup.Customers.MassAbove(lineup.Type(position, points[right])) : 0);
        return share > MarketShares.Negligible ? -Change(position, left, right).At(time) / share : double.PositiveInfinity;
    }

    /// <summary>The fraction of potential customers who buy each point after the first.</summary>
    public MarketShares Shares()
    {
        List<Segment> segments = [];
        double lower = count > 1 ? lineup.Type(0, points[1]) : 0, above = lineup.Customers.MassAbove(lower);
        for (int k = 1; k < count && above > 0; k++)
        {
            double upper = k + 1 < count ? lineup.Type(points[k], points[k + 1]) : double.PositiveInfinity;
            double beyond = lineup.Customers.MassAbove(upper);
            segments.Add(new Segment(points[k], above, beyond));
            above = beyond;
        }

        return new MarketShares(segments);
    }

    /// <summary>Finds the points that would be the product's neighbours; false when it lies on or above the hull.</summary>
    private bool Find(int position, out int left, out int right)
    {
        int at = Points.BinarySearch(position);
        right = at >= 0 ? at : ~at;
        left = right - 1;
        double quality = lineup.Quality[position];
        int equal = lineup.Quality[points[left]] == quality ? left : right < count && lineup.Quality[points[right]] == quality ? right : -1;
        if (equal >= 0)
        {
            if (lineup.Price[points[equal]] < lineup.Price[position])
            {
                return false;
            }

            (left, right) = (equal - 1, equal + 1);
        }
        else if (right < count && lineup.Type(points[left], position) >= lineup.Type(position, points[right]))
        {
            return false;
        }

        while (left > 0 && lineup.Type(points[left - 1], points[left]) >= lineup.Type(points[left], position))
        {
            left--;
        }

        while (right + 1 < count && lineup.Type(position, points[right]) >= lineup.Type(points[right], points[right + 1]))
        {
            right++;
        }

        return true;
    }

    private Rate Change(int position, int left, int right)
    {
        var change = lineup.Edge(points[left], position) + (right < count ? lineup.Edge(position, points[right]) : default);
        for (int k = left; k < right && k + 1 < count; k++)
        {
            change -= lineup.Edge(points[k], points[k + 1]);
        }

        return change;
    }
}
