FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
# The client's folder holds windsweep-silo too.
RUN dotnet publish client -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
ENV PATH=/app:$PATH
# The image's user "app", as a number so that Kubernetes can tell that it is not root.
USER 1654:1654
# Other silos, clients, and HTTP.
EXPOSE 11111 30000 8080
CMD ["windsweep-silo"]
