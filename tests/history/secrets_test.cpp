#include "history/secrets.hpp"

#include <gmock/gmock.h>

#include "base/strings.hpp"

namespace hsh::history {
namespace {

// Made up at run time, so that no scanner takes this file for a leak.
std::string made_up(std::size_t size, std::string_view alphabet = "Zq7") {
  std::string text;
  while (text.size() < size) {
    text += alphabet[text.size() % alphabet.size()];
  }
  return text;
}

TEST(Secrets, TokensAreKnownByTheirShapeAndLength) {
  const std::pair<std::string, std::size_t> shapes[] = {
      {"AKIA", 16},     {"ASIA", 16},     {"ghp_", 36},        {"gho_", 36},   {"ghu_", 36},
      {"ghs_", 36},     {"ghr_", 36},     {"github_pat_", 82}, {"glpat-", 20}, {"npm_", 36},
      {"sk_live_", 24}, {"sk_test_", 24}, {"xoxb-", 10},       {"xoxp-", 10}};
  for (const auto& [prefix, size] : shapes) {
    EXPECT_TRUE(secret_in("use '" + prefix + made_up(size, "ZQ7") + "'")) << prefix;
    EXPECT_FALSE(secret_in("use " + prefix + made_up(size - 1, "ZQ7"))) << prefix;
  }
  const std::string heading = "-----BEGIN " + std::string("RSA PRIVATE KEY-----");
  EXPECT_TRUE(secret_in(heading + "\n" + made_up(64)));
  EXPECT_FALSE(secret_in("grep -r -- '" + heading + "' ."));
  EXPECT_TRUE(secret_in("eyJ" + made_up(12) + ".eyJ" + made_up(20) + "." + made_up(20)));
}

// § stands for the password.
constexpr const char* ways_to_type_one[] = {
    "psql postgres://ann:§@db/shop",
    "git clone https://:§@host/a",
    "curl -H 'Authorization: Bearer §' x",
    R"(get(url, headers={"Authorization": "Basic §"}))",
    "curl -H \"X-Api-Key: §\" x",
    "curl -u ann:§ x",
    "curl 'https://host/?a=1&access_token=§&b=2'",
    "export API_TOKEN=§",
    "PGPASSWORD='§' psql",
    "DB_PASS=\"§\" make",
    "AWS_SECRET_ACCESS_KEY=§ aws",
    "java -Ddb.password=§ App",
    "tool --password=§",
    "tool --api-key §",
    "tool --password §",
    "connect(user='ann', password='§')",
    "password = \"§\"",
    R"(curl -d '{"user": "ann", "password": "§"}')",
    R"(curl -d "{\"password\":\"§\"}")",
    "mysql -u root -p§ shop",
    "sudo /usr/bin/mysqldump -p'§' shop",
    "cd a && mariadb -p§",
    "docker exec db mysql -p§",
    "sshpass -p § ssh host",
    "docker login -u ann -p §",
    "redis-cli -a §",
    "openssl enc -pass pass:§",
    "create user ann IDENTIFIED BY §;",
    "ALTER USER a IDENTIFIED WITH plugin BY '§'",
    "alter user ann\n  identified\n  by \"§\"",
    "identified by §;",
    "alter role ann with encrypted password '§';",
    "SET PASSWORD FOR ann = '§'",
    "update user set p = PASSWORD('§')",
    "update users set password='§' where id = 1",
    "pragma key = '§';",
    "sqlplus -s scott/§@orcl",
    "sqlplus scott/§",
    "conn sys/§@//host:1521/pdb as sysdba",
    "rman target sys/§@db",
    "scott/§@orcl",
};

TEST(Secrets, APasswordIsOneAndAVariableOrCensoredTextIsNot) {
  for (const char* way : ways_to_type_one) {
    EXPECT_TRUE(secret_in(replaced(way, "§", made_up(12)))) << way;
    for (const char* harmless :
         {"$VALUE", "${VALUE}", "$(pass db)", "xXxXxXxX", "********", "<yours>"}) {
      EXPECT_FALSE(secret_in(replaced(way, "§", harmless))) << way << " with " << harmless;
    }
  }
}

TEST(Secrets, WhatOnlyLooksLikeOneIsStored) {
  for (const char* line : {"grep -r password .",
                           "grep password 'my file'",
                           "cat /etc/passwd x",
                           "passwd ann",
                           "git show 3f2a9c1d0b8e7f6a5d4c3b2a1908f7e6d5c4b3a2",
                           "mkdir -pv a/b",
                           "ssh -p2222 host",
                           "git clone ssh://git@host:22/a",
                           "curl http://host:8080/a@b",
                           "tool --password-file a.txt",
                           "PASSWORD_FILE=x tool",
                           "tool --no-password host",
                           "psql --password shop",
                           "mysql -p shop",
                           "mysql -P3306 shop",
                           "mysql -u a; mkdir -pv b",
                           "find /var/lib/mysql -print",
                           "docker run --name mysql -p3306:3306 mysql",
                           "docker login --password-stdin < a",
                           "select password from users;",
                           "password = getpass()",
                           "connect(password=password)",
                           "token = lexer.next()",
                           "max_tokens=100000",
                           "read -p 'Password: ' x; echo 'done'",
                           "git commit -m 'users are identified by name'",
                           "npm i user/repo@v1.2",
                           "zfs snapshot tank/home@today",
                           "sqlplus / as sysdba",
                           "sqlplus /nolog @dir/script",
                           "echo ${PASSWORD:-none}",
                           "kubectl get secret db1-login",
                           "SSH_ASKPASS=ask ssh a",
                           "docker run -u 1000:1000 a",
                           "PWD=/tmp make",
                           "tool --token ~/.token1"}) {
    EXPECT_FALSE(secret_in(line)) << line;
  }
}

}  // namespace
}  // namespace hsh::history
