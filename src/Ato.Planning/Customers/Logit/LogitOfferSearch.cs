namespace Ato.Planning.Customers.Logit;

/// <summary>Logit customers need no shared tables, so a finder is ready at once.</summary>
internal sealed class LogitOfferSearch(Nests nests) : OfferSearch
{
    public override OfferFinder NewFinder(Func<bool> isOutOfTime) => new LogitOfferFinder(nests, isOutOfTime);
}
