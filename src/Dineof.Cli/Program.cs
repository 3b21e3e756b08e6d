using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;

var isSupervised = args is [var first, ..] && Supervisor.IsAskedForBy(first);
var arguments = isSupervised ? args[1..] : args;
WarmUp.Start(arguments);
return await Application.RunAsync(arguments, isSupervised ? Supervisor.OfProcess(args[0]) : Surroundings.OfProcess());
