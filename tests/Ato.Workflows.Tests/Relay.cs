using System.Net;
using System.Net.Sockets;

namespace Ato.Workflows.Tests;

/// <summary>Stands between a client and one of Azurite's ports, where a test can hold the traffic up or slow it down.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource closing = new();
    private readonly int target;
    private volatile TaskCompletionSource flowing = new();
    private int held;

    public Relay(int target)
    {
        this.target = target;
        flowing.SetResult();
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        _ = AcceptAsync(closing.Token);
    }

    public int Port { get; }

    /// <summary>The wait before each piece of at most 16 KB is passed on.</summary>
    public TimeSpan Pace { get; set; }

    /// <summary>How many pieces have been held up so far.</summary>
    public int Held => Volatile.Read(ref held);

    /// <summary>Accepts connections and passes nothing on. What it holds arrives late, on <see cref="Resume"/>.</summary>
    public void Hang() => flowing = new TaskCompletionSource();

    public void Resume() => flowing.SetResult();

    /// <summary>Drops every connection, and refuses new ones.</summary>
    public void Refuse()
    {
        closing.Cancel();
        listener.Stop();
    }

    public void Dispose()
    {
        Refuse();
        listener.Dispose();
        closing.Dispose();
    }

    private async Task AcceptAsync(CancellationToken closed)
    {
        while (!closed.IsCancellationRequested)
        {
            _ = JoinAsync(await listener.AcceptTcpClientAsync(closed), closed);
        }
    }

    private async Task JoinAsync(TcpClient accepted, CancellationToken closed)
    {
        using var client = accepted;
        using var server = new TcpClient();
        await server.ConnectAsync(IPAddress.Loopback, target, closed);
        var requests = PassAsync(client.GetStream(), server.GetStream(), closed);
        var replies = PassAsync(server.GetStream(), client.GetStream(), closed);
        await Task.WhenAny(requests, replies);
    }

    private async Task PassAsync(Stream from, Stream to, CancellationToken closed)
    {
        byte[] piece = new byte[1 << 14];
        for (int read; (read = await from.ReadAsync(piece, closed)) > 0;)
        {
            if (flowing.Task is { IsCompleted: false } resumed)
            {
                Interlocked.Increment(ref held);
                await resumed.WaitAsync(closed);
            }

            await Task.Delay(Pace, closed);
            await to.WriteAsync(piece.AsMemory(0, read), closed);
        }
    }
}
