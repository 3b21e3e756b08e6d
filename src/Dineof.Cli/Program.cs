using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;

return await Application.RunAsync(args, Surroundings.OfProcess());
