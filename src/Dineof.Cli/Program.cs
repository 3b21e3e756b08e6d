using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;

return args is [Supervisor.Argument, .. var supervised]
    ? await Application.RunAsync(supervised, Supervisor.OfProcess())
    : await Application.RunAsync(args, Surroundings.OfProcess());
