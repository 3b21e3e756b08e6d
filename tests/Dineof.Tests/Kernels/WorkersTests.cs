using Dineof.Kernels;

namespace Dineof.Tests.Kernels;

public class WorkersTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Every_index_runs_once(int threads)
    {
        using var workers = new Workers(threads, TestContext.Current.CancellationToken);
        for (var count = 0; count < 50; count++)
        {
            var runs = new int[count];
            workers.For(count, (index, _) => Interlocked.Increment(ref runs[index]));
            Assert.All(runs, times => Assert.Equal(1, times));
        }
    }

    [Fact]
    public void A_failure_reaches_the_caller_and_the_next_loop_still_runs()
    {
        using var workers = new Workers(3, TestContext.Current.CancellationToken);
        Assert.Throws<InvalidInputException>(() => workers.Map(100, index => index == 57 ? throw new InvalidInputException("57") : index));
        Assert.Equal([0, 1, 4], workers.Map(3, index => index * index));
    }

    [Fact]
    public void Cancellation_ends_a_loop()
    {
        using var source = new CancellationTokenSource();
        using var workers = new Workers(2, source.Token);
        Assert.Throws<OperationCanceledException>(() => workers.For(1000, (_, _) => source.Cancel()));
    }
}
