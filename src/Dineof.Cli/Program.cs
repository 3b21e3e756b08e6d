using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;

WarmUp.Start(args is [Supervisor.Argument, ..] ? args[1..] : args);
return args is [Supervisor.Argument, .. var supervised]
    ? await Application.RunAsync(supervised, Supervisor.OfProcess())
    : await Application.RunAsync(args, Surroundings.OfProcess());
