#include "page_server.hpp"

#include "withstand/error.hpp"

#ifdef WITHSTAND_HTTP

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include <fmt/core.h>
#include <httplib.h>

#include "support/platform/process.hpp"
#include "support/platform/thread.hpp"

namespace withstand::cli {
namespace {

constexpr const char* loopback = "127.0.0.1";
/// A page keeps one waiting for news, and a browser opens a few in advance.
constexpr std::size_t connections = 24;

std::string random_token() {
  std::array<unsigned char, 16> bytes{};
  fill_with_random_bytes(bytes);
  std::string token;
  for (const unsigned char byte : bytes) token += fmt::format("{:02x}", byte);
  return token;
}

/// In a time that does not tell how much of it matches.
bool starts_with_secret(std::string_view text, std::string_view secret) {
  if (text.size() < secret.size()) return false;
  unsigned differences = 0;
  for (std::size_t k = 0; k < secret.size(); ++k) {
    differences |= static_cast<unsigned>(text[k] != secret[k]);
  }
  return differences == 0;
}

struct Refusal {
  int status = 0;
  std::string cause;
};

/// Through a provider, as the library would spend seconds on compressing a plain body.
void send_reply(const PageReply& reply, httplib::Response& response) {
  response.status = reply.status;
  if (!reply.file_name.empty()) {
    response.set_header("Content-Disposition", "attachment; filename=" + reply.file_name);
  }
  response.set_content_provider(
      reply.body->size(), reply.media_type,
      [body = reply.body](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        constexpr std::size_t piece = 1 << 18;
        return offset < body->size() &&
               sink.write(body->data() + offset, std::min({length, piece, body->size() - offset}));
      });
}

void send_refusal(const Refusal& refusal, httplib::Response& response) {
  response.status = refusal.status;
  response.set_content(refusal.cause + "\n", "text/plain; charset=utf-8");
}

/// Before a byte of the body is read.
std::optional<Refusal> refusal_of_body(const httplib::Request& request, std::size_t most) {
  if (request.has_header("Content-Encoding") || request.has_header("Range") ||
      request.is_multipart_form_data()) {
    return Refusal{400, "Requests are taken whole and plain: no encodings, ranges or forms."};
  }
  const std::string text = request.get_header_value("Content-Length");
  if (request.has_header("Transfer-Encoding") || (request.method == "POST" && text.empty())) {
    return Refusal{411, "A request must state its length."};
  }
  std::size_t length = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), length);
  if (text.empty() || (error == std::errc() && *stop == '\0' && length <= most)) return {};
  return Refusal{413, fmt::format("This is beyond the limit of {} MB.", most / 1'000'000)};
}

}  // namespace

class PageServer::Http {
 public:
  Http(Planner& planner, int port) : planner_(planner), root_("/" + random_token() + "/") {
    configure();
    port_ = port == 0 ? server_.bind_to_any_port(loopback)
                      : (server_.bind_to_port(loopback, port) ? port : -1);
    if (port_ > 0) return;
    throw InputError(fmt::format(
        "cannot listen on port {}: it is in use, or not allowed. Leave out --port for a free one.",
        port));
  }

  std::string address() const { return fmt::format("http://{}:{}{}", loopback, port_, root_); }

  void serve_until(const std::atomic<bool>& ended) {
    run_on_own_thread([&] { server_.listen_after_bind(); },
                      [&] {
                        if (!ended) return;
                        planner_.close();
                        server_.stop();
                      });
    if (!ended) throw Error("the page's server has stopped listening");
  }

 private:
  void configure() {
    using httplib::Request, httplib::Response;
    using Handled = httplib::Server::HandlerResponse;
    server_.new_task_queue = [] { return new httplib::ThreadPool(connections); };
    // The library's own options would let a second program share the port.
    server_.set_socket_options([](int socket) {
      const int yes = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
    });
    server_.set_tcp_nodelay(true);
    // So the unread body of a refused request is never taken for the next request.
    server_.set_keep_alive_max_count(1);
    server_.set_keep_alive_timeout(1);
    server_.set_write_timeout(60);
    server_.set_default_headers(
        {{"Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
          "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
         {"Cache-Control", "no-store"},
         {"Cross-Origin-Opener-Policy", "same-origin"},
         {"Cross-Origin-Resource-Policy", "same-origin"},
         {"Referrer-Policy", "same-origin"},
         {"X-Content-Type-Options", "nosniff"}});
    server_.set_pre_routing_handler([this](const Request& request, Response& response) {
      if (const auto refusal = refusal_of(request)) {
        send_refusal(*refusal, response);
      } else if (request.method == "GET") {
        send_reply(planner_.answer(page_request(request, "")), response);
      } else {
        return Handled::Unhandled;
      }
      return Handled::Handled;
    });
    server_.Post(root_ + "[a-z-]{1,20}", [this](const Request& request, Response& response,
                                                const httplib::ContentReader& read) {
      std::string body;
      const bool whole = read([&](const char* piece, std::size_t size) {
        body.append(piece, size);
        return true;
      });
      if (!whole) return send_refusal({400, "The request was cut short."}, response);
      send_reply(planner_.answer(page_request(request, std::move(body))), response);
    });
    server_.set_error_handler([](const Request&, Response& response) {
      if (response.has_header("Content-Type")) return;
      send_refusal({response.status, "This request is not understood."}, response);
    });
  }

  bool is_own_host(const std::string& host) const {
    const std::string port = port_ == 80 ? "" : fmt::format(":{}", port_);
    return host == loopback + port || host == "localhost" + port;
  }

  std::optional<Refusal> refusal_of(const httplib::Request& request) const {
    // Another name means that some site has pointed its own at this machine.
    const std::string host = request.get_header_value("Host");
    if (request.get_header_value_count("Host") != 1 || !is_own_host(host)) {
      return Refusal{403, "This page answers only at the Host in the address that it printed."};
    }
    if (request.has_header("Origin") && (request.get_header_value_count("Origin") != 1 ||
                                         request.get_header_value("Origin") != "http://" + host)) {
      return Refusal{403, "This page answers no request of another Origin."};
    }
    if (!starts_with_secret(request.path, root_)) {
      return Refusal{403,
                     "The token is missing or out of date. Open the whole address that withstand "
                     "serve printed."};
    }
    if (request.method != "GET" && request.method != "POST") {
      return Refusal{405, "Only GET and POST are taken."};
    }
    return refusal_of_body(request, most_request_bytes(request.path.substr(root_.size())));
  }

  PageRequest page_request(const httplib::Request& request, std::string body) const {
    return {.method = request.method,
            .path = request.path.substr(root_.size()),
            .query = {request.params.begin(), request.params.end()},
            .body = std::move(body)};
  }

  Planner& planner_;
  const std::string root_;
  httplib::Server server_;
  int port_ = 0;
};

PageServer::PageServer(Planner& planner, int port) : http_(std::make_unique<Http>(planner, port)) {}

std::string PageServer::address() const { return http_->address(); }

void PageServer::serve_until(const std::atomic<bool>& ended) { http_->serve_until(ended); }

#else

// Without the page there is no planner, so none of these is reached.
namespace withstand::cli {

class PageServer::Http {};

PageServer::PageServer(Planner&, int) { throw InputError("this withstand was built without HTTP"); }

std::string PageServer::address() const { return {}; }

void PageServer::serve_until(const std::atomic<bool>&) {}

#endif

PageServer::~PageServer() = default;

}  // namespace withstand::cli
