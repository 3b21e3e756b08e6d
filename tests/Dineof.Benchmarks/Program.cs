using Dineof.Benchmarks;

var benchmarks = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();

if (benchmarks.Find(benchmark => benchmark.Name == args.FirstOrDefault()) is not { } chosen)
{
    Console.Error.WriteLine("Name one benchmark:");
    benchmarks.ForEach(benchmark => Console.Error.WriteLine($"  {benchmark.Name} {benchmark.Usage}"));
    return 2;
}

chosen.Run(args[1..]);
return 0;
