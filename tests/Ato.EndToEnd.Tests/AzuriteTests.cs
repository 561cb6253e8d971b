using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Azure.Storage.Blobs;

namespace Ato.EndToEnd.Tests;

public class AzuriteTests
{
    [Fact]
    public async Task Start_PortTakenMeanwhile_MovesToFreeOnes()
    {
        using var rival = new PortTaker();

        await using var azurite = await Azurite.StartAsync(null, null, rival, CancellationToken.None);

        Assert.NotEqual(((IPEndPoint)rival.Listener!.LocalEndpoint).Port, azurite.Ports.Blob);
        Assert.False(await new BlobContainerClient(azurite.Connection, "plans").ExistsAsync());
    }

    /// <summary>Listens on the first port that is announced, before Azurite can.</summary>
    private sealed class PortTaker() : StringWriter(CultureInfo.InvariantCulture)
    {
        public TcpListener? Listener { get; private set; }

        public override void WriteLine(string? value)
        {
            if (Listener is null && value?.Split("127.0.0.1:") is [_, var port])
            {
                Listener = new TcpListener(IPAddress.Loopback, int.Parse(port, CultureInfo.InvariantCulture));
                Listener.Start();
            }
        }

        protected override void Dispose(bool disposing)
        {
            Listener?.Dispose();
            base.Dispose(disposing);
        }
    }
}
